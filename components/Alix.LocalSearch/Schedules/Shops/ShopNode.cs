namespace Alix.LocalSearch.Schedules.Shops;

/// <summary>An activity in its present mode. Most have at most one arc each way, which is kept here.</summary>
internal struct ShopNode
{
    public long Gap;
    public long Release;
    public long LagFrom;
    public long Floor;
    public long LagTo;
    public int Previous;
    public int Next;
    public int From;
    public int To;
    public bool HasMoreInto;
    public bool HasMoreFrom;
    public int Machine;
    public int Item;
    public long Duration;

    /// <summary>No path from it is shorter.</summary>
    public long LeastLag;
}
