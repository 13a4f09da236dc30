namespace Bathtub;

/// <summary>How the ages of failures were rounded to a step before they were recorded.</summary>
public enum Rounding
{
    /// <summary>An age of k steps is a failure between k − 1 and k, as in "failed in its third year".</summary>
    Up,

    /// <summary>An age of k steps is a failure within half a step of k.</summary>
    Nearest,

    /// <summary>An age of k steps is a failure between k and k + 1, as in "completed years".</summary>
    Down,
}
