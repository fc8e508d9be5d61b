#include <cmath>
#include <utility>

#include "plan/sweep/roster.hpp"
#include "plan/sweep/task_run.hpp"
#include "qcsweep/solve/memory/integer_search.hpp"

namespace qcsweep::sweep {
namespace {

bool suits_column_moves(const CellContext& context) {
  const Cell& cell = context.cell;
  if (cell.girth > 8 && context.free_entries() > tuning::kMostEntriesForColumnMoves) return false;
  return cell.m * std::pow((cell.m - 1) * (cell.n - 1), cell.girth / 2 - 2) <
         tuning::kMostPathsForColumnMoves;
}

/// The ledger counts the tries.
class RebuildArm : public Arm {
 public:
  RebuildArm(const CellContext& context, bool draws) : Arm(context), draws_(draws) {}

  [[nodiscard]] std::string name() const override {
    return draws_ ? "integer-draws" : "integer-moves";
  }
  std::optional<Task> next() override;
  void take(const Task& task, const TaskResult& result) override;
  [[nodiscard]] double promise() const override;

 private:
  [[nodiscard]] bool is_close() const {
    return came_close_ && memory_order_ == context().memory_to_beat();
  }

  bool draws_;
  std::int64_t next_try_ = done(RebuildArm::name()).first_gap(0);
  int memory_order_ = 0;
  int failures_ = 0;  ///< at that m_h
  bool came_close_ = false;
};

std::optional<Task> RebuildArm::next() {
  const auto& best = context().record.convolutional;
  if (!best) return std::nullopt;
  const Rebuild method =
      draws_ ? Rebuild{{}, is_close() ? 0 : tuning::kSlackOfIntegerDraws} : Rebuild{best->matrix};
  Task task = context().task(method, next_try_, next_try_ + 1);
  ++next_try_;
  return task;
}

void RebuildArm::take(const Task& task, const TaskResult& result) {
  ledger()[name()].insert(0, task.end);
  const int best = context().memory_to_beat();
  if (std::exchange(memory_order_, best) != best) {
    failures_ = 0;
    came_close_ = false;
  }
  ++failures_;
  const bool is_current = task.memory_to_beat == best || !result.convolutional.empty();
  came_close_ = came_close_ || (is_current && result.shortfall == 0);
}

double RebuildArm::promise() const {
  if (is_close()) return tuning::kCloseDrawsPromise;
  return std::max(tuning::kLeastRebuildPromise,
                  std::pow(tuning::kRebuildEntries / context().free_entries(), 3) /
                      (1 + failures_ / tuning::kRebuildTriesToHalve));
}

}  // namespace

void Rebuild::enlist(Roster& roster) {
  const CellContext& context = roster.context;
  if (!context.seeks_memory() || !context.any_base() || !suits_column_moves(context)) return;
  for (const bool draws : {false, true}) roster.add<RebuildArm>(kMemoryGoal, draws);
}

void Rebuild::run(TaskRun& run) const {
  const Task& task = run.task;
  const std::uint64_t seed = run.seed_at(task.begin);
  run.result.reached = task.end;
  if (!matrix.empty())
    return run.take(memory::rebuild_columns(task.cell, matrix, seed, run.effort));
  const auto drawn =
      memory::draw_columns(task.cell, task.memory_to_beat - 1 + slack, seed, run.effort);
  if (!drawn) return;
  run.result.shortfall = 0;
  if (memory_order(*drawn) < task.memory_to_beat) run.take(drawn);
}

}  // namespace qcsweep::sweep
