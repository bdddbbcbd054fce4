namespace Alix;

/// <summary>An event that fills a reservoir or draws on it. <see cref="TaskVar.AtStart"/> and <see cref="TaskVar.AtEnd"/> make those of a task.</summary>
/// <param name="time">When it happens.</param>
/// <param name="amount">What it adds to the level; negative if it draws.</param>
/// <param name="isPresent">Whether it happens at all; null if it always does.</param>
public sealed class LevelChange(IntExpr time, IntExpr amount, BoolExpr? isPresent = null)
{
    /// <summary>When it happens.</summary>
    public IntExpr Time { get; } = time ?? throw new ArgumentNullException(nameof(time));

    /// <summary>What it adds to the level; negative if it draws.</summary>
    public IntExpr Amount { get; } = amount ?? throw new ArgumentNullException(nameof(amount));

    /// <summary>Whether it happens at all.</summary>
    public BoolExpr IsPresent { get; } = isPresent ?? true;

    /// <summary>Its amount and time, as text.</summary>
    public override string ToString() => $"{Amount} at {Time}";
}
