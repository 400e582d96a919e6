using Raster.Assignments;
using Raster.Graph;

namespace Raster;

/// <summary>What <see cref="Hlsl.If"/> returns, so that further cases can follow it.</summary>
public sealed class Branch
{
    private readonly Bool untaken;

    internal Branch(Bool untaken) => this.untaken = untaken;

    /// <summary>Runs the body where no earlier case was taken and the condition holds.</summary>
    public Branch ElseIf(Bool condition, Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        Trace.Current.Probe?.Name(null, [(untaken & condition).Node]);
        var taken = untaken & condition;
        if (taken.Constant is null)
        {
            AssignmentCheck.AroundBranch(body, Record);
        }
        else
        {
            // All pixels agree, so an assignment means what it says.
            Record();
        }

        return new Branch(untaken & !condition);

        void Record() => Trace.Current.Flow.Branch(taken.Node, CapturedShaderValues.Guard(body));
    }

    /// <summary>Runs the body where no earlier case was taken.</summary>
    public void Else(Action body) => ElseIf(true, body);
}
