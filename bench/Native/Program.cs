// The workloads as a Native AOT program, for `bench interpreter --native`. It prints the named one's time in milliseconds.
using Raster;
using Raster.Benchmarks;

using var workload = Workload.Create(args[0], Backend.Auto);
Console.WriteLine(workload.Milliseconds());
