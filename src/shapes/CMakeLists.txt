find_package(hwy REQUIRED)
qcsweep_part(shapes USES qcsweep_lift hwy::hwy KERNELS filter_kernel.cpp)
