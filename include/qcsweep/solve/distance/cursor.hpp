// What the depth-first searches share: where they are within a stretch, and when they must pause.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

#include "qcsweep/core/search/effort.hpp"
#include "qcsweep/solve/distance/stretch.hpp"

namespace qcsweep::distance {

/// A share of an effort.
class Allowance {
 public:
  explicit Allowance(Effort& effort) : effort_(effort), end_(Effort::kUnlimited) {}
  Allowance(Effort& effort, std::int64_t work) : effort_(effort), end_(effort.work() + work) {}

  void spend(std::int64_t work, std::int64_t nodes = 0) { effort_.spend(work, nodes); }
  bool spent() { return effort_.work() >= end_ || effort_.spent(); }
  bool stopped() { return effort_.stopped(); }

 private:
  Effort& effort_;
  std::int64_t end_;
};

/// A search calls enter() at each node, and take() before it goes down a branch. Which branches a
/// node has must depend on the path to it alone.
class Cursor {
 public:
  struct Branches {
    int first = 0;
    int last = std::numeric_limits<int>::max();  ///< included
  };

  Cursor(const Stretch& stretch, Allowance allowance)
      : stretch_(stretch),
        allowance_(allowance),
        to_replay_(static_cast<int>(stretch.path.size())) {}

  /// Call it before the first node.
  void prepare(int max_depth, std::int64_t work_per_node) {
    path_.resize(max_depth + 1);
    work_per_node_ = work_per_node;
    batch_ = static_cast<int>(std::max<std::int64_t>(2, kWorkPerBatch / work_per_node));
    countdown_ = to_replay_ > 0 ? 0 : batch_;
  }

  /// The branches to take at this node: none if the search is to pause here.
  Branches enter(int depth) {
    if (--countdown_ > 0) [[likely]] {
      return {};
    }
    return enter_slowly(depth);
  }

  /// For work beyond that of a node, in nodes.
  void spend(int nodes) { charge(nodes); }

  void take(int depth, int branch) { path_[depth] = branch; }

  /// The search is still on its way down to the node at which the stretch begins.
  [[nodiscard]] bool replaying() const { return to_replay_ > 0; }

  /// The search is over, and should only undo its steps.
  [[nodiscard]] bool halted() const { return halted_; }
  void halt() { halted_ = true; }

  /// Call it after the search: what is left of the stretch.
  std::optional<Stretch> finish() {
    if (!rest_ && to_replay_ == 0) charge(batch_ - countdown_);
    return std::move(rest_);
  }

 private:
  static constexpr std::int64_t kWorkPerBatch = 20'000;

  void charge(int nodes) { allowance_.spend(nodes * work_per_node_, nodes); }

  Branches enter_slowly(int depth) {
    if (to_replay_ > 0) {
      if (--to_replay_ == 0) countdown_ = batch_;
      const int branch = stretch_.path[depth];
      return depth < stretch_.fixed ? Branches{branch, branch} : Branches{branch};
    }
    charge(countdown_ = batch_);
    if (!allowance_.spent()) return {};
    halted_ = true;
    rest_ = Stretch{{path_.begin(), path_.begin() + depth}, stretch_.fixed};
    rest_->path.push_back(0);
    return {0, -1};
  }

  const Stretch& stretch_;
  Allowance allowance_;
  int to_replay_;
  int batch_ = 0;
  int countdown_ = 0;
  std::int64_t work_per_node_ = 1;
  bool halted_ = false;
  std::vector<int> path_;
  std::optional<Stretch> rest_;
};

}  // namespace qcsweep::distance
