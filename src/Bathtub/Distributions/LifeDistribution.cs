using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>
/// A model of the age at which a unit fails: a named distribution, a formula, or a composite of other models. It is
/// immutable, safe to share between threads, and compared by value. A measure that is undefined, or that cannot be
/// computed reliably, is NaN.
/// </summary>
public abstract class LifeDistribution : IEquatable<LifeDistribution>
{
    private DerivedMeasures? _derived;

    private protected LifeDistribution() { }

    /// <summary>The mean time to failure, which may be infinite.</summary>
    public virtual double Mttf => Derived.Integrals.Mean;

    /// <summary>The variance of life, which may be infinite.</summary>
    public virtual double Variance => Derived.Integrals.Variance;

    /// <summary>The square root of the variance.</summary>
    public double StandardDeviation => Math.Sqrt(Variance);

    /// <summary>The age by which half of the units have failed; infinite if that never happens.</summary>
    public double Median => AgeAtCumulativeHazard(Special.Ln2);

    /// <summary>The first age at which the density is highest.</summary>
    public virtual double Mode => Derived.Shape.Mode;

    /// <summary>How the hazard moves with age.</summary>
    public virtual HazardTrend HazardTrend => Derived.Shape.Trend;

    /// <summary>The age at the top of the hazard's hump; NaN for any other trend.</summary>
    public double HazardPeak => HazardTrend == HazardTrend.Hump ? HumpAge : double.NaN;

    /// <summary>R: the probability of outliving an age.</summary>
    public double Reliability(double age) => Math.Exp(LogReliability(age));

    /// <summary>F = 1 − R: the probability of having failed by an age.</summary>
    public double Unreliability(double age) => 0 - Special.Expm1(LogReliability(age)); // Negation would give −0.

    /// <summary>f: the derivative of the unreliability.</summary>
    public double Density(double age) => Math.Exp(LogDensity(age));

    /// <summary>z = f/R: the failure rate of the units that have reached an age. NaN where no unit has.</summary>
    public double Hazard(double age) => IsInSupport(age) ? HazardAt(age) : OutsideSupport(age).Hazard;

    /// <summary>H = −ln R: the integral of the hazard.</summary>
    public double CumulativeHazard(double age) => 0 - LogReliability(age); // Negation would give −0.

    /// <summary>ln R, also where R is too small for a double.</summary>
    public double LogReliability(double age) =>
        IsInSupport(age) ? LogReliabilityAt(age) : OutsideSupport(age).LogReliability;

    /// <summary>ln F, also where F is too small for a double.</summary>
    public double LogUnreliability(double age) =>
        IsInSupport(age) ? LogUnreliabilityAt(age) : OutsideSupport(age).LogUnreliability;

    /// <summary>ln f, also where f is too small for a double.</summary>
    public double LogDensity(double age) => IsInSupport(age) ? LogDensityAt(age) : OutsideSupport(age).LogDensity;

    /// <summary>The mean life that is left to a unit that has reached an age. NaN where no unit outlives it.</summary>
    public double MeanResidualLife(double age)
    {
        if (IsInSupport(age))
            return MeanResidualLifeAt(age);
        return age < End ? Mttf - age : double.NaN;
    }

    /// <summary>
    /// The first age at which the reliability has fallen to a value; infinite if it never does. The B10 life is the
    /// design life at 0.9.
    /// </summary>
    public double DesignLife(double reliability) => AgeAtCumulativeHazard(-Math.Log(Guard.Probability(reliability)));

    /// <summary>Every measure at once, with warnings.</summary>
    /// <param name="at">Ages at which to give R, F, f, z, H and the mean residual life.</param>
    /// <param name="reliabilities">Reliabilities at which to give the design life.</param>
    public ModelMeasures Measure(IEnumerable<double>? at = null, IEnumerable<double>? reliabilities = null) =>
        new(this, at ?? [], reliabilities ?? []);

    /// <summary>Draws one life. It is infinite for a unit that never fails.</summary>
    public double Sample(Random random) => InverseTransformSampler.Draw(this, random);

    /// <summary>Draws lives. A seed always gives the same ones.</summary>
    public double[] Sample(int count, long seed) => InverseTransformSampler.Draw(this, count, seed);

    /// <summary>Independent parts or failure modes, of which the first to fail ends the life.</summary>
    public static SeriesDistribution Series(params IEnumerable<LifeDistribution> parts) => new(parts);

    /// <summary>Independent parts, all running, of which one is enough.</summary>
    public static KOfNDistribution Parallel(params IEnumerable<LifeDistribution> parts) => new(required: 1, parts);

    /// <summary>Independent parts, all running, of which at least <paramref name="required"/> must work.</summary>
    public static KOfNDistribution KOfN(int required, params IEnumerable<LifeDistribution> parts) =>
        new(required, parts);

    /// <summary>Subpopulations, with weights that sum to 1.</summary>
    public static MixtureDistribution Mixture(IEnumerable<double> weights, IEnumerable<LifeDistribution> parts) =>
        MixtureDistribution.Create(weights, parts);

    /// <summary>Subpopulations, with weights that sum to 1.</summary>
    public static MixtureDistribution Mixture(
        params IEnumerable<(double Weight, LifeDistribution Part)> subpopulations
    ) => MixtureDistribution.Create(subpopulations);

    /// <summary>The remaining life of a unit that has reached an age. Its ages are the additional time.</summary>
    /// <exception cref="NoAnswerException">No unit outlives that age.</exception>
    public LifeDistribution Survived(double age) => new SurvivedDistribution(this, Guard.NonNegative(age));

    /// <summary>A limited failure population: a fraction follows this model, and the rest never fail.</summary>
    public LifeDistribution Limited(double fraction) => new LimitedDistribution(this, fraction);

    /// <summary>This model after a failure-free period. A negative one moves it to earlier ages.</summary>
    public LifeDistribution WithThreshold(double threshold) => ThresholdDistribution.Create(this, threshold);

    /// <summary>
    /// A model from a formula in <c>t</c>, such as <c>t/(t+1)</c> for the hazard. Every other measure is derived.
    /// </summary>
    /// <param name="function">Which function the formula gives.</param>
    /// <param name="formula">The formula, as in model text.</param>
    /// <param name="constants">The values of other names that it uses.</param>
    /// <exception cref="ModelFormatException">The formula cannot be read.</exception>
    /// <exception cref="ArgumentException">It is no life distribution. The message says at which age.</exception>
    public static LifeDistribution FromFormula(
        LifeFunction function,
        string formula,
        IReadOnlyDictionary<string, double>? constants = null
    ) => FormulaFactory.FromText(function, formula, constants);

    /// <summary>
    /// A model from a lambda such as <c>t => Math.Exp(-t * t)</c>. It is read as a formula, so it is as exact as one
    /// and has model text.
    /// </summary>
    /// <exception cref="ArgumentException">It uses what a formula cannot, or is no life distribution.</exception>
    public static LifeDistribution FromFormula(LifeFunction function, Expression<Func<double, double>> formula) =>
        FormulaFactory.FromExpression(function, formula);

    /// <summary>
    /// A model from any code. Only its values can be seen, so an R, F or H is differentiated numerically, and the tails
    /// reach only as far as those values keep their digits. It has no text that can be parsed, and equals only itself.
    /// </summary>
    /// <param name="function">Which function the code gives.</param>
    /// <param name="valueAt">The function of age. It must be repeatable, and safe to call from several threads.</param>
    /// <param name="breakpoints">The ages at which it jumps, kinks, is infinite or has a narrow spike.</param>
    /// <exception cref="ArgumentException">It is no life distribution. The message says at which age.</exception>
    public static LifeDistribution FromDelegate(
        LifeFunction function,
        Func<double, double> valueAt,
        params IEnumerable<double> breakpoints
    ) => FormulaFactory.FromDelegate(function, valueAt, breakpoints);

    /// <summary>Reads model text, such as <c>series(exponential(mttf=9e4), weibull(shape=4, scale=800))</c>.</summary>
    /// <exception cref="ModelFormatException">The text states no valid model.</exception>
    /// <exception cref="NoAnswerException">It asks for the remaining life at an age that no unit outlives.</exception>
    public static LifeDistribution Parse(string text) => ModelParser.Parse(text);

    /// <summary>Reads model text, and returns false if it states no valid model.</summary>
    public static bool TryParse(
        [NotNullWhen(true)] string? text,
        [NotNullWhen(true)] out LifeDistribution? distribution
    )
    {
        distribution = ModelParser.ParseOrNull(text);
        return distribution is not null;
    }

    /// <summary>Model text from which <see cref="Parse"/> gives exactly this model.</summary>
    public sealed override string ToString() => Text(Words.Exact);

    /// <summary>Model text with its parameters rounded as reports round them, such as 1.058 and 26297.</summary>
    public string ToRoundedString() => Text(value => Words.Rounded(value).Replace(",", ""));

    /// <summary>Model text with its parameters rounded to some significant digits.</summary>
    public string ToString(int significantDigits)
    {
        Guard.InRange(significantDigits, 1, 17);
        return Text(value => Words.Exact(Words.Round(value, significantDigits)));
    }

    /// <summary>
    /// Whether another model is of the same kind, with the same parameters, or the same parts in the same order, or the
    /// same formula and constants as written. A Weibull of shape 1 therefore does not equal an exponential.
    /// </summary>
    public bool Equals([NotNullWhen(true)] LifeDistribution? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        return other is not null && GetType() == other.GetType() && Derived.Key.Equals(other.Derived.Key);
    }

    /// <inheritdoc/>
    public sealed override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as LifeDistribution);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Derived.Key.GetHashCode();

    /// <summary>Whether two models are equal, as <see cref="Equals(LifeDistribution)"/> defines it.</summary>
    public static bool operator ==(LifeDistribution? left, LifeDistribution? right) => Equals(left, right);

    /// <summary>Whether two models differ, as <see cref="Equals(LifeDistribution)"/> defines it.</summary>
    public static bool operator !=(LifeDistribution? left, LifeDistribution? right) => !Equals(left, right);

    // The rest is what a kind of model supplies, with a general way to derive whatever it does not override.

    /// <summary>The age before which no unit fails.</summary>
    internal virtual double Start => 0;

    /// <summary>The age by which every unit has failed.</summary>
    internal virtual double End => double.PositiveInfinity;

    /// <summary>ln R at infinity.</summary>
    internal virtual double LogSurvivingFraction => double.NegativeInfinity;

    /// <summary>The fraction of units that never fail.</summary>
    internal double SurvivingFraction => Math.Exp(LogSurvivingFraction);

    /// <summary>The finite ages, in order, at which R, f or z jump or kink, or the support begins or ends.</summary>
    internal virtual double[] Breakpoints => double.IsFinite(Start) ? [Start] : [];

    /// <summary>The breakpoints at which R jumps: a fraction of the units fails at exactly that age.</summary>
    internal virtual double[] Jumps => [];

    /// <summary>The relative difference between two densities or hazards that could be rounding alone.</summary>
    internal virtual double RelativeRoundingError => 1e-10;

    /// <summary>The model's grid: ages, in order, between which its functions change smoothly and gradually.</summary>
    internal double[] GridAges => Derived.GridAges;

    /// <summary>
    /// Objects that identify what the model text cannot, such as code. Equal models have equal text and equal objects
    /// here, in order. A model made from others lists theirs. None may be a model, which would compare itself forever.
    /// </summary>
    internal virtual IEnumerable<object> IdentityBeyondText => [];

    /// <summary>The age at which the hazard is highest. It is asked for only if the trend is a hump.</summary>
    private protected virtual double HumpAge => Derived.Shape.HazardPeak;

    /// <summary>The limit of ln f as the age approaches a finite <see cref="End"/>.</summary>
    private protected virtual double LogDensityAtEnd => double.NegativeInfinity;

    private DerivedMeasures Derived => _derived ??= new DerivedMeasures(this);

    /// <summary>One call in model text, up to its closing bracket, with each parameter written by a function.</summary>
    internal abstract string Text(Func<double, string> number);

    /// <summary>ln R, ln F, ln f and z together, at any age.</summary>
    internal LifePoint Evaluate(double age) => IsInSupport(age) ? EvaluateAt(age) : OutsideSupport(age);

    /// <summary>The first age at which H reaches a value.</summary>
    internal double AgeAtCumulativeHazard(double h) =>
        h switch
        {
            <= 0 => Start,
            double.PositiveInfinity => End,
            double.NaN => h,
            _ => InverseCumulativeHazard(h),
        };

    /// <summary>H(age + extra) − H(age), also where the two nearly cancel or the sum rounds the extra away.</summary>
    internal virtual double CumulativeHazardAfter(double age, double extra) =>
        Increments.OfCumulativeHazard(this, age, extra);

    /// <summary>ln P(lower &lt; T ≤ upper).</summary>
    internal virtual double LogProbabilityBetween(double lower, double upper) =>
        Increments.LogProbability(this, lower, upper);

    /// <summary>False where rounding in a formula leaves the functions without their usual relative accuracy.</summary>
    internal virtual bool IsAccurateAt(double age) => true;

    /// <summary>How many nested integrals the functions need at an age. Each costs a factor of 20 or more.</summary>
    internal virtual int NestedIntegralsAt(double age) => 0;

    /// <summary>Ages for the model's grid, in any order. The breakpoints are added to them.</summary>
    internal virtual IEnumerable<double> FindGridAges() => QuantileGrid.Quantiles(this);

    // The methods from here to MeanResidualLifeAt are called only for finite ages with Start ≤ age < End.
    private protected abstract double LogReliabilityAt(double age);

    private protected abstract double HazardAt(double age);

    private protected abstract double LogDensityAt(double age);

    private protected virtual double LogUnreliabilityAt(double age) => Special.Log1mExp(LogReliabilityAt(age));

    private protected virtual LifePoint EvaluateAt(double age) =>
        new(LogReliabilityAt(age), LogUnreliabilityAt(age), LogDensityAt(age), HazardAt(age));

    private protected virtual double MeanResidualLifeAt(double age) => Derived.Integrals.MeanResidualLife(age);

    /// <summary>The age for a finite H above 0.</summary>
    private protected virtual double InverseCumulativeHazard(double h) => AgeSearch.AtCumulativeHazard(this, h);

    private bool IsInSupport(double age) => age >= Start && age < End && !double.IsNegativeInfinity(age);

    private LifePoint OutsideSupport(double age)
    {
        if (age < End)
            return LifePoint.BeforeSupport;
        if (double.IsNaN(age))
            return new LifePoint(age, age, age, age);
        if (age == End && double.IsFinite(age))
            return LifePoint.AtEndOfSupport(Jumps.Contains(age) ? double.PositiveInfinity : LogDensityAtEnd);
        return LifePoint.AfterSupport(LogSurvivingFraction);
    }
}
