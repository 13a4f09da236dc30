namespace Bathtub.Estimation;

/// <summary>Turns a location-scale family's parameters into the terms of its line.</summary>
internal static class LineParameters
{
    public static double SlopeAt(this LocationScaleForm form, ReadOnlySpan<double> values) =>
        form.ShapeIndex is { } shape ? form.SlopeOf(values[shape]) : 1;

    /// <summary>The location μ on the family's axis.</summary>
    public static double LocationAt(this LocationScaleForm form, ReadOnlySpan<double> values)
    {
        double value = values[form.ShapeIndex == 0 ? 1 : 0];
        if (!form.IsLocationExponentiated)
            return value;
        return form.RisesWithLocation ? Math.Log(value) : -Math.Log(value);
    }

    /// <summary>The line whose u is measured from a centre.</summary>
    public static Line LineAt(this LocationScaleForm form, ReadOnlySpan<double> values, double centre)
    {
        double slope = form.SlopeAt(values);
        return new Line(slope, slope * (centre - form.LocationAt(values)));
    }
}
