#pragma once

#include <cstdint>
#include <vector>

#include "qcsweep/core/search/first_seen.hpp"

namespace qcsweep::smc {

struct BeamNode {
  int parent = 0;
  int column = 0;
  int survivors = 0;  ///< candidates that it leaves: its number of children
  int rank = 0;       ///< not negative
  std::uint64_t fingerprint = 0;
};

/// Collects the nodes of one depth: the distinct ones of the highest rank, as many as can be
/// expanded for a given cost.
class BeamLevel {
 public:
  /// A node costs its survivors plus `overhead`. The best node is kept whatever it costs.
  BeamLevel(std::int64_t capacity, int overhead);

  /// A node of a lower rank would not be kept.
  [[nodiscard]] int threshold() const { return threshold_; }
  void offer(const BeamNode& node);

  /// In the order of their parents, so that neighbours share most of their columns.
  std::vector<BeamNode> finish();
  [[nodiscard]] bool overflowed() const { return overflowed_; }

 private:
  static constexpr std::size_t kFewNodes = 31;

  void trim();

  std::int64_t capacity_;
  int overhead_;
  int threshold_ = 0;
  std::int64_t cost_ = 0;
  bool overflowed_ = false;
  std::vector<BeamNode> nodes_;
  FirstSeen<std::uint64_t> seen_{kFewNodes};  ///< fingerprints
};

}  // namespace qcsweep::smc
