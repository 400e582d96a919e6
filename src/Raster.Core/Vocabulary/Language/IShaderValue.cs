using Raster.Graph;

namespace Raster;

/// <summary>A number, vector or matrix in a shader. Only Raster's own types implement it.</summary>
public interface IShaderValue
{
    internal Node[] Nodes { get; }
}

/// <summary>A shader value that can be selected, stored in a <see cref="Var{T}"/> or held in a uniform array.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IShaderValue<TSelf> : IShaderValue
    where TSelf : struct, IShaderValue<TSelf>
{
    internal static abstract TSelf FromNodes(Node[] nodes);
}

/// <summary>One to four floats, which the intrinsics of <see cref="Hlsl"/> treat component by component.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IFloats<TSelf> : IShaderValue<TSelf>
    where TSelf : struct, IFloats<TSelf>;

/// <summary>Two to four integers, which the intrinsics of <see cref="Hlsl"/> treat component by component.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IInts<TSelf> : IShaderValue<TSelf>
    where TSelf : struct, IInts<TSelf>;

/// <summary>A square matrix of floats.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IMatrix<TSelf> : IShaderValue<TSelf>
    where TSelf : struct, IMatrix<TSelf>;
