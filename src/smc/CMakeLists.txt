find_package(hwy REQUIRED)
qcsweep_part(smc USES qcsweep_ring hwy::hwy)

# Highway includes these files once for each instruction set.
set_source_files_properties(kernel.cpp fourths_kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
