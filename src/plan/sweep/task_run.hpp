// One task on a worker: its effort, its result, and what all methods do with a find.
#pragma once

#include <functional>
#include <optional>

#include "plan/sweep/word_screen.hpp"
#include "qcsweep/plan/sweep/task.hpp"

namespace qcsweep::sweep {

class TaskRun {
 public:
  TaskRun(const Task& to_do, const std::function<bool()>& stop);

  const Task& task;
  Effort effort;
  TaskResult result;
  WordScreen screen{task, effort};

  [[nodiscard]] std::uint64_t seed_at(std::int64_t position) const;
  /// The cell's m_h, or the least that this task has found.
  [[nodiscard]] int memory_to_beat() const;

  void take(const std::optional<ExponentMatrix>& convolutional);
  /// Keeps the task's first code that has no light word, and runs min-max on each. Which spare
  /// columns are dropped matters to m_h, so up to `choices` ways are tried.
  void take(const smc::SmcCode& code, std::int64_t min_max_work, int choices = 1);
  void take(const GeneralCode& code, std::int64_t min_max_work, int choices = 1);
  /// Takes codes until one is kept, or too many have had light words.
  smc::CodeSink first_only(std::int64_t min_max_work);
  [[nodiscard]] bool wants_a_code() const { return !result.has_block_code() && !screen.weary(); }

  /// Min-max, for at most `work`.
  void compact(const ExponentMatrix& matrix, int lifting, std::int64_t work);

 private:
  /// The code, if the cell may keep it. For a distance, it is cut to the columns that pass.
  std::optional<smc::SmcCode> passing(const smc::SmcCode& code);
  std::optional<ExponentMatrix> passing(const ExponentMatrix& matrix, int lifting);
  void compact_cuts(const ExponentMatrix& matrix, int lifting, std::int64_t work, int choices);
};

}  // namespace qcsweep::sweep
