// Kernels write their stack buffers before reading them; zeroing them first would cost as much as the kernels do.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
