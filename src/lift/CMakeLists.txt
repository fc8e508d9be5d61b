find_package(hwy REQUIRED)
qcsweep_part(lift USES qcsweep_ring hwy::hwy KERNELS cost_kernel.cpp)
