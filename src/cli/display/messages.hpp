#pragma once

#include <cstdint>
#include <string>

namespace qcsweep::cli {

/// Tells the user, on stderr, of something that is no error.
void note(const std::string& message);

/// Such as "1 cell" or "3 cells".
inline std::string counted(std::uint64_t count, const char* noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace qcsweep::cli
