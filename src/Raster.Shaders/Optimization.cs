using System.Diagnostics;

// The IL is left as written, for the step-through's lines. Without this, the compiler would also tell the JIT not to optimise it.
[assembly: Debuggable(DebuggableAttribute.DebuggingModes.IgnoreSymbolStoreSequencePoints)]
