using Alix.Presolve.Creeping;
using Alix.Presolve.Steps;
using Microsoft.Extensions.DependencyInjection;

namespace Alix.Presolve;

/// <summary>Adds this assembly to a container's catalogue.</summary>
public static class PresolveRegistration
{
    /// <summary>Registers the components of this family.</summary>
    public static IServiceCollection AddAlixPresolve(this IServiceCollection services) => services
        .AddComponent(new("presolver", "Runs the steps of presolve in rounds, before the problem is loaded.", c => new Rounds(c)))
        .AddComponent(new("aliases", "Turns constraints into domains, views and atoms.", c => new Aliases(c)))
        .AddComponent(new("implications", "Makes an auxiliary Boolean equal to the comparison that it implies.", c => new Implications(c)))
        .AddComponent(new("duplicates", "Removes repeated constraints, and shares repeated sums and functions.", c => new Duplicates(c)))
        .AddComponent(new("coefficients", "Divides sums, lowers their weights, and narrows bounds by them.", c => new Coefficients(c)))
        .AddComponent(new("congruences", "Joins what is known of each variable's remainder.", c => new Congruences(c)))
        .AddComponent(new("substitution", "Takes out variables that an equation defines.", c => new Substitution(c)))
        .AddComponent(new("dual-fixing", "Fixes a variable at an end that nothing objects to.", c => new DualFixing(c)))
        .AddComponent(new("dominance", "Refutes a Boolean that is no better than one which it excludes.", c => new Dominance(c)))
        .AddComponent(new("equivalences", "Merges Booleans that imply each other.", c => new Equivalences(c)))
        .AddComponent(new("failed-literals", "Tries both values of each Boolean, and keeps what follows.", c => new FailedLiterals(c)))
        .AddComponent(new("at-most-ones", "Joins Booleans that exclude each other in pairs into one sum.", c => new AtMostOnes(c)))
        .AddComponent(new("symmetries", "Finds variables that can swap places, and keeps one order of them.", c => new Symmetries(c)))
        .AddComponent(new("creep-detector", "Cuts short bounds that push each other in small steps.", c => new CreepDetector(c)));
}
