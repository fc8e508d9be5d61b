// An odd check in a loose row costs only one bit. So any cycle of bits that have just two checks
// outside those rows is a codeword, even one that is too long to count among the harmful cycles.
#pragma once

#include <vector>

#include "solve/design/paths.hpp"

namespace qcsweep::design {

/// The bits of about `count` of the lightest such cycles, without those of the loose rows. Adds its
/// processor cycles to `work`.
std::vector<std::vector<Node>> closed_chains(const Protograph& code, const Paths& paths, int count,
                                             std::int64_t& work);

}  // namespace qcsweep::design
