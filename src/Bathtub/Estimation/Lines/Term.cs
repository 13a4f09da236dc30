using System.Runtime.CompilerServices;
using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>A function's value with its first two derivatives, such as a row's term in a log-likelihood.</summary>
internal readonly struct Term<T>(T value, T firstDerivative, T secondDerivative)
{
    public readonly T Value = value;
    public readonly T FirstDerivative = firstDerivative;
    public readonly T SecondDerivative = secondDerivative;
}

/// <summary>The term of one kind of row. It is a type so that the choice is made at compile time.</summary>
internal interface IRowTerm
{
    static abstract Term<T> At<T>(T z)
        where T : struct, ILanes<T>;
}

/// <summary>ln f(z).</summary>
internal readonly struct FailureTerm<TKernel> : IRowTerm
    where TKernel : struct, IKernel
{
    [MethodImpl(VectorMath.Inline)]
    public static Term<T> At<T>(T z)
        where T : struct, ILanes<T> => TKernel.LogDensity(z);
}

/// <summary>ln R(z).</summary>
internal readonly struct SuspensionTerm<TKernel> : IRowTerm
    where TKernel : struct, IKernel
{
    [MethodImpl(VectorMath.Inline)]
    public static Term<T> At<T>(T z)
        where T : struct, ILanes<T> => TKernel.LogReliability(z);
}

/// <summary>ln F(z).</summary>
internal readonly struct LeftCensoredTerm<TKernel> : IRowTerm
    where TKernel : struct, IKernel
{
    [MethodImpl(VectorMath.Inline)]
    public static Term<T> At<T>(T z)
        where T : struct, ILanes<T>
    {
        Term<T> mirrored = TKernel.MirroredLogReliability(-z);
        return new(mirrored.Value, -mirrored.FirstDerivative, mirrored.SecondDerivative);
    }
}

/// <summary>ln f(z) − ln R(z), the logarithm of the hazard.</summary>
internal readonly struct HazardTerm<TKernel> : IRowTerm
    where TKernel : struct, IKernel
{
    [MethodImpl(VectorMath.Inline)]
    public static Term<T> At<T>(T z)
        where T : struct, ILanes<T>
    {
        // This closed form saves two exponentials whose difference would cancel.
        if (typeof(TKernel) == typeof(SmallestExtremeKernel))
            return new(z, 1.0, 0.0);

        Term<T> density = TKernel.LogDensity(z);
        Term<T> survival = TKernel.LogReliability(z);
        return new(
            density.Value - survival.Value,
            density.FirstDerivative - survival.FirstDerivative,
            density.SecondDerivative - survival.SecondDerivative
        );
    }
}
