// Kernel::compare with AVX-512, for small N.
#pragma once

#include "solve/smc/kernel.hpp"

namespace qcsweep::smc {

/// Two vectors hold a set of so many bits.
inline constexpr int kMaxPairLaneModulus = 1024;

/// Null unless N is small enough. The processor must have AVX-512 BW.
Kernel::Compare compare_in_pair_lanes(int modulus);

}  // namespace qcsweep::smc
