find_package(Boost 1.71 CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)

set(kernels channel.cpp message_passer.cpp)
qcsweep_part(sim USES qcsweep_code KERNELS ${kernels})
target_link_libraries(qcsweep_sim PRIVATE Boost::headers hwy::hwy)

# Without contraction, all instruction sets round alike.
set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -ffp-contract=off)
