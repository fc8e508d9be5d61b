// Columns that can stand together are compatible in pairs, so they form a clique.
#pragma once

#include <bit>
#include <cstdint>

namespace qcsweep::smc {

/// Whether `size` of the `members`, at least one, are all linked. Bit j of rows[i], for i < j,
/// links i and j.
inline bool has_clique(const std::uint64_t* rows, std::uint64_t members, int size) {
  if (size <= 1) return members != 0;
  for (int spare = std::popcount(members) - size; spare >= 0; --spare) {
    const std::uint64_t row = rows[std::countr_zero(members)];
    members &= members - 1;
    if (has_clique(rows, members & row, size - 1)) return true;
  }
  return false;
}

/// Adds the links to earlier members, to rows that have only those to later ones.
inline void mirror(std::uint64_t* rows, std::size_t size) {
  for (std::size_t i = size; i-- > 0;) {
    for (std::uint64_t rest = rows[i]; rest != 0; rest &= rest - 1)
      rows[std::countr_zero(rest)] |= std::uint64_t{1} << i;
  }
}

}  // namespace qcsweep::smc
