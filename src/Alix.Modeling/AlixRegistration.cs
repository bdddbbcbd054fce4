using Alix.Constraints;
using Alix.Enumerators;
using Alix.Explaining;
using Alix.Learning;
using Alix.LocalSearch;
using Alix.Narrowing;
using Alix.Presolve;
using Alix.Reals;
using Alix.Relaxation;
using Alix.Rules;
using Alix.Schedulers;
using Alix.Scheduling;
using Alix.Soft;
using Alix.Solving;
using Alix.Spies;
using Alix.Variables;
using Alix.Wiring;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Alix;

/// <summary>Adds Alix to a container.</summary>
public static class AlixRegistration
{
    /// <summary>Registers every built-in component, kind of constraint and operator, and a <see cref="SolverFactory"/>.</summary>
    /// <remarks>A second call does nothing, so that it cannot undo what a plug-in has replaced.</remarks>
    public static IServiceCollection AddAlix(this IServiceCollection services)
    {
        if (services.Any(service => service.ServiceType == typeof(SolverFactory)))
        {
            return services;
        }

        int earlier = services.Count;
        return AddBuiltIns(services).AddSingleton(new ShippedComponents(services.Skip(earlier)));
    }

    /// <summary>Also reads <see cref="SolverFactory.Options"/> from a section whose keys are the options' names, such as <c>TimeLimit</c>.</summary>
    /// <exception cref="InputException">A key is unknown, or its value does not fit.</exception>
    public static IServiceCollection AddAlix(this IServiceCollection services, IConfiguration section) =>
        services.AddAlix().AddSingleton(ConfiguredOptions.Read(section));

    private static IServiceCollection AddBuiltIns(IServiceCollection services) => services
        .AddTransient(provider => new SolverFactory(provider))
        .AddAlixSolving()
        .AddAlixVariables()
        .AddAlixConstraints()
        .AddAlixNarrowing()
        .AddAlixScheduling()
        .AddAlixReals()
        .AddAlixSoft()
        .AddAlixRules()
        .AddAlixSchedulers()
        .AddAlixEnumerators()
        .AddAlixSpies()
        .AddAlixExplaining()
        .AddAlixLearning()
        .AddAlixLocalSearch()
        .AddAlixPresolve()
        .AddAlixRelaxation();
}
