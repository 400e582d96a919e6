using Raster.Cli;

WarmUp.StartFor(args);
return RasterCommand.Run(args, new Terminal());
