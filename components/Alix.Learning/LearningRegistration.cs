using Alix.Learning.Analysis;
using Alix.Learning.Auditing;
using Alix.Learning.Bounding;
using Alix.Learning.Nogoods;
using Alix.Learning.Search;
using Microsoft.Extensions.DependencyInjection;

namespace Alix.Learning;

/// <summary>Adds this assembly to a container's catalogue.</summary>
public static class LearningRegistration
{
    /// <summary>Registers the learning components.</summary>
    public static IServiceCollection AddAlixLearning(this IServiceCollection services) => services
        .AddComponent(new("nogood-store", "Watches nogoods and clauses, and forgets the least useful learnt ones.", c => new NogoodStore(c)))
        .AddComponent(new("conflict-analyser", "Turns a failure into a nogood, and a level to go back to.", c => new ConflictAnalyser(c)))
        .AddComponent(new("activity-brancher", "Branches on the atom that recent conflicts went through most.", c => new ActivityBrancher(c)))
        .AddComponent(new("quality-restarts", "Restarts when recent nogoods are worse than usual.", c => new QualityRestarts(c)))
        .AddComponent(new("modes", "Takes turns between frequent restarts of a brancher, and a steady path.", c => new Modes(c)))
        .AddComponent(new("vivifier", "Shortens good nogoods between restarts, by deciding their atoms in turn.", c => new Vivifier(c)))
        .AddComponent(new("core-guided", "Raises the bound on a sum objective by sets of terms that cannot all be least.", c => new CoreGuided(c)))
        .AddComponent(new("bound-probing", "Raises the bound on the objective by refuting values just above it.", c => new BoundProbing(c)))
        .AddComponent(new("auditor", "Replays each reason, and stops at the first that does not hold.", c => new Auditor(c)));
}
