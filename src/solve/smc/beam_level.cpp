#include "solve/smc/beam_level.hpp"

#include <algorithm>

namespace qcsweep::smc {

BeamLevel::BeamLevel(std::int64_t capacity, int overhead)
    : capacity_(capacity), overhead_(overhead) {}

void BeamLevel::offer(const BeamNode& node) {
  if (!seen_.insert(node.fingerprint)) return;
  nodes_.push_back(node);
  cost_ += node.survivors + overhead_;
  if (2 * cost_ > 3 * capacity_) trim();
  if (seen_.keys().size() > 2 * nodes_.size() + kFewNodes) {
    // Nodes that were trimmed are below the threshold, so they can be forgotten.
    seen_ = FirstSeen<std::uint64_t>(2 * nodes_.size() + kFewNodes);
    for (const BeamNode& kept : nodes_) seen_.insert(kept.fingerprint);
  }
}

void BeamLevel::trim() {
  if (cost_ <= capacity_ || nodes_.size() == 1) return;
  const auto [least, most] = std::ranges::minmax(nodes_, {}, &BeamNode::rank);
  std::vector<std::int64_t> costs(most.rank - least.rank + 1);
  for (const BeamNode& node : nodes_) costs[most.rank - node.rank] += node.survivors + overhead_;

  // Keep all nodes above `cut`, and those at it while there is room.
  int cut = most.rank;
  for (cost_ = 0; cost_ + costs[most.rank - cut] <= capacity_; --cut)
    cost_ += costs[most.rank - cut];
  std::erase_if(nodes_, [&](const BeamNode& node) {
    if (node.rank != cut) return node.rank < cut;
    if (cost_ > 0 && cost_ + node.survivors + overhead_ > capacity_) return true;
    cost_ += node.survivors + overhead_;
    return false;
  });
  threshold_ = cut + 1;
  overflowed_ = true;
}

std::vector<BeamNode> BeamLevel::finish() {
  trim();
  return std::move(nodes_);
}

}  // namespace qcsweep::smc
