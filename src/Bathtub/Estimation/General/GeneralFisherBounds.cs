using System.Diagnostics;
using Bathtub.Inference;

namespace Bathtub.Estimation;

/// <summary>Fisher bounds on the parameters, lives and reliabilities of any life model.</summary>
internal sealed class GeneralFisherBounds(GeneralFit fit) : IBounds
{
    private readonly FisherBounds _bounds = new(fit.Maximum);

    public BoundsMethod Method => BoundsMethod.Fisher;

    public double Find(Target target, Tail tail, CancellationToken cancellationToken) =>
        target switch
        {
            ParameterTarget parameter => _bounds.OfParameter(parameter.Index, tail),
            ReliabilityTarget reliability => Math.Exp(
                -_bounds.Of(fit.QuantityOf(reliability.CumulativeHazard, Link.Log), tail.Opposite)
            ),
            DistributionTarget life => _bounds.Of(fit.Life(life, life.CurrentAge == 0 && fit.HasNegativeLives), tail),
            _ => throw new UnreachableException(),
        };
}
