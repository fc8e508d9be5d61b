// Which kind of gamma gives a cell its best m_h is hard to foresee, and a better m_h comes too
// seldom to learn from. So each order of group has an arm, whose tasks report all that beats the
// arm's own best m_h, and the time goes to the arms whose best is least.
#include <cmath>

#include "plan/sweep/scan_arm.hpp"

namespace qcsweep::sweep {
namespace {

constexpr int kNone = 2 * kMaxLifting;

ScanKind harvest_scan(int order) {
  return {.name = order > 1 ? "harvest-" + std::to_string(order) : "harvest",
          .method =
              [=](const Scan& scan) {
                return Harvest{scan, order};
              },
          // Where codes abound a beam has many nodes for its width; these fit in about 200 MB.
          .greatest_width = 1 << 29,
          .fills_memory = true};
}

class HarvestArm : public ScanArm {
 public:
  HarvestArm(const CellContext& context, int order, std::shared_ptr<int> best_of_all)
      : ScanArm(context, harvest_scan(order)),
        order_(order),
        best_of_all_(std::move(best_of_all)) {}

  [[nodiscard]] std::string name() const override {
    return order_ > 1 ? "orbit-harvest" : "harvest";
  }

  std::optional<Task> next() override {
    std::optional<Task> task = ScanArm::next();
    // For a distance, each near miss would be searched for light words.
    if (task && context().cell.distance == 0) task->memory_to_beat = near(own_best_);
    return task;
  }

  void take(const Task& task, const TaskResult& result) override {
    ScanArm::take(task, result);
    if (result.block.lifting != 0) onset_ = std::min(onset_, result.block.lifting);
    if (result.convolutional.empty()) return;
    own_best_ = std::min(own_best_, memory_order(result.convolutional));
    // The task ended at its find. If that N has no more codes, it says little of what is to come.
    if (!result.unexhausted.empty() &&
        result.unexhausted.back() == (result.reached - 1) / task.scan()->tries)
      *best_of_all_ = std::min(*best_of_all_, own_best_);
  }

  [[nodiscard]] double promise() const override {
    const double ratio = static_cast<double>(near(*best_of_all_)) / near(own_best_);
    return std::clamp(std::pow(ratio, tuning::kTrustInAHarvest * context().free_entries()),
                      tuning::kLeastPromise, 1.0);
  }

 private:
  [[nodiscard]] int near(int memory_order) const {
    const double farthest = tuning::kFirstMissOfAHarvest * context().memory_to_beat();
    return std::min(memory_order, static_cast<int>(farthest));
  }

  [[nodiscard]] std::pair<double, double> range(double best) const override {
    const double far = tuning::kFarHarvest * best;
    if (onset_ > far) return {best, far};
    const double onset = std::max<double>(best, onset_);
    const double reach = tuning::harvest_reach(context().free_entries());
    // Orbits have lucky N far below the others.
    return {order_ > 1 ? best : std::max(best, onset / reach), reach * onset};
  }

  int order_;
  int onset_ = kNone;  ///< the least N at which it has had a code
  int own_best_ = kNone;
  std::shared_ptr<int> best_of_all_;
};

AttemptOutcome harvest(TaskRun& run, int order, const Attempt& attempt) {
  const Cell& cell = run.task.cell;
  const std::int64_t enough = run.effort.work() + tuning::kHarvestOverWidth * attempt.width;
  const smc::CodeSink sink = [&](const smc::SmcCode& code) {
    run.take(code, tuning::kThoroughMinMaxWork, std::ssize(code.gamma) > cell.n ? 2 * cell.n : 1);
    return run.effort.work() < enough;
  };
  AttemptOutcome outcome = search_orbits(cell, run.task.scope, order, attempt, run.effort, sink);
  if (order > 1 && cell.n % order == 0) {
    // Whole orbits may have room for zero, which can then stand in for any of their members.
    const Cell wider{cell.girth, cell.m, cell.n + 1};
    outcome.add(search_orbits(wider, run.task.scope, order, attempt, run.effort, sink));
  }
  return outcome;
}

}  // namespace

void Harvest::enlist(Roster& roster) {
  if (!roster.context.seeks_memory()) return;
  const auto best_of_all = std::make_shared<int>(kNone);
  for (int order = greatest_group_order(roster.context.cell); order >= 1; --order)
    roster.add<HarvestArm>(kMemoryGoal, order, best_of_all);
}

void Harvest::run(TaskRun& run) const {
  run_scan(run, kMemoryGoal, false,
           [&](const Attempt& attempt) { return harvest(run, group_order, attempt); });
}

}  // namespace qcsweep::sweep
