namespace Bathtub;

/// <summary>How the ages of failures were rounded to a step before they were recorded.</summary>
public enum Rounding
{
    /// <summary>An age of k steps is a failure after k − 1 steps and by k, as in "failed in its third year".</summary>
    Up,

    /// <summary>An age of k steps is a failure within half a step of k.</summary>
    Nearest,

    /// <summary>An age of k steps is a failure after k steps and by k + 1, as in "completed years".</summary>
    Down,
}
