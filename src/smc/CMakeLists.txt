find_package(hwy REQUIRED)
qcsweep_part(smc USES qcsweep_ring hwy::hwy KERNELS kernel.cpp fourths_kernel.cpp)
