namespace Alix.Core;

/// <summary>Asks one picker for a neighbourhood or, once in each search, all of them whether they have any.</summary>
/// <param name="Holder">The name of the picker that is asked.</param>
/// <param name="Fragment">What it fills in.</param>
/// <param name="Pickers">If not null, no neighbourhood is wanted: each picker that suits the model adds its name.</param>
public readonly record struct FragmentRequest(string? Holder, Fragment? Fragment, ICollection<string>? Pickers = null)
{
    /// <inheritdoc/>
    public override string ToString() => Holder is null ? "FragmentRequest { pickers }" : $"FragmentRequest {{ {Holder} }}";
}

/// <summary>One kind of neighbourhood. Wire the <c>pick</c> of a <c>neighbourhoods</c> to its <c>pick</c>.</summary>
public abstract class NeighbourhoodPicker : Component
{
    /// <summary>Declares the input <c>pick</c>.</summary>
    /// <param name="context">What it is made with.</param>
    protected NeighbourhoodPicker(ComponentContext context)
        : base(context, "neighbourhood") =>
            Input("pick", "asks whether it suits the model, or for a neighbourhood").Takes<FragmentRequest>(Answer);

    /// <summary>What this search is for.</summary>
    protected Goal Goal { get; private set; } = new();

    /// <summary>Called at the root before each search. An override must call this one.</summary>
    public override void Begin(Goal goal) => Goal = goal;

    /// <summary>Called once in a search, before any <see cref="Pick"/>. Returns false if it has no neighbourhoods for this model.</summary>
    protected virtual bool Prepare() => true;

    /// <summary>Says what to keep of a solution.</summary>
    protected abstract void Pick(Fragment fragment);

    private bool Answer(in FragmentRequest request)
    {
        if (request.Pickers is { } pickers && Prepare())
        {
            pickers.Add(Name);
        }
        else if (request.Holder == Name)
        {
            Pick(request.Fragment!);
        }

        return true;
    }
}
