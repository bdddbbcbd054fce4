using Alix.Testing;
using Alix.Wiring;

namespace Alix.LocalSearch.Tests;

public class ProposalTests
{
    [Theory]
    [InlineData("learning")]
    [InlineData("checked")]
    public void No_proposal_changes_an_answer(string wiring)
    {
        WiringPlan plan = WiringPlan.Load(wiring).WithComponent("wild", "wild")
            .WithWire("search.settled -> wild.settled").WithWire("wild.propose -> search.propose");
        int proposals = 0;
        new WiringTest(plan) { Cases = 600, Services = services => services.AddComponent(new("wild", "", c => new Wild(c, () => proposals++))) }.Verify();
        Assert.InRange(proposals, 500, int.MaxValue);
    }

    [Fact]
    public void A_hint_comes_before_the_first_proposal()
    {
        var shop = new Shops(1, 6, 4, 1);
        Model model = shop.Make("starts");
        foreach ((int step, IntExpr start) in shop.Starts.Index())
        {
            model.Hint(start == shop.DurationsBefore(step));
        }

        Assert.Equal(shop.DurationsBefore(23), model.Solutions().First()[shop.Starts[23]]);
    }

    /// <summary>Proposes random atoms, which may contradict each other, at random times.</summary>
    private sealed class Wild : Component
    {
        private readonly Random _random = new(1);
        private int _left;

        public Wild(ComponentContext context, Action count)
            : base(context, "wild")
        {
            OutputSlot<Proposal> propose = Output<Proposal>("propose", "");
            Input("settled", "").Takes((in Signal _) =>
            {
                if (_random.Next(3) == 0 && _left-- > 0)
                {
                    count();
                    propose.Send(new Proposal([.. Enumerable.Range(0, _random.Next(6)).Select(_ => NextAtom())]));
                }

                return true;
            });
        }

        public override void Begin(Goal goal) => _left = 30;

        private Atom NextAtom()
        {
            int variable = _random.Next(Workspace.Store.Variables.Count);
            IntSet domain = Workspace.Store.Variables[variable].Domain;
            return Atom.Of(variable, (Relation)_random.Next(4), _random.NextInt64(domain.Min, domain.Max + 1));
        }
    }
}
