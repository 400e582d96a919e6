# Judges the JIT's listings of dynamic methods, for checks/kernels, which sets title, register and least.

function fault(text) {
  faults[text]++
  failed = 1
}

function is_allowed(callee) {
  # Our own entry points, and other kernels: by name, by delegate, or by a bare address.
  if (callee ~ /Raster\.[A-Za-z.]*CompiledKernel[:,)]|System\.Action`[0-9]+\[.*\]:Invoke\(/) return 1
  if (callee ~ /^\[?r[a-z0-9]+(\+0x[0-9A-F]+)?\]?$/) return 1
  # What is left of an entry point that was inlined: finding its callee in a list.
  if (callee ~ /CORINFO_HELP_(CHKCASTCLASS|RNGCHKFAIL)|ThrowHelper:ThrowArgumentOutOfRange_Index/) return 1
  return callee ~ /CORINFO_HELP_(STACK_PROBE|POLL_GC)/
}

# The runtime makes dynamic methods too, for reflection and native calls. Ours take the kernel.
/^; Assembly listing for method / {
  if (inside) fault("a listing was cut short")
  inside = /\(dynamicClass\):[^(]*\(Raster\.[A-Za-z.]*CompiledKernel/ || /\(dynamicClass\):(Vertex|Fragment|Cull|Sample)/
  if (!inside) next
  kernels++
  name = $6
  sub(/^[^:]*:/, "", name)
  sub(/\(.*/, "", name)
  tier = $0
  sub(/.* \(/, "(", tier)
  if (tier != "(FullOpts)") fault(name " is compiled as " tier)
}

!inside { next }

/^; Total bytes of code/ { inside = 0 }

index($0, register) { instructions++ }

$1 == "call" || $1 == "tail.jmp" {
  if (is_allowed($2)) next
  callee = $2
  sub(/\(.*/, "", callee)
  sub(/^\[/, "", callee)
  fault(name " calls " callee)
}

END {
  if (inside) fault("a listing was cut short")
  if (!kernels) fault("no kernel was listed")
  if (instructions < least) fault("only " instructions + 0 " instructions use " register " registers")
  print title ": " kernels + 0 " kernels, " (failed ? "FAILED" : "all optimised and free of helpers")
  for (text in faults) print "  " faults[text] " x " text
  exit failed
}
