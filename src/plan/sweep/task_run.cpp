#include "plan/sweep/task_run.hpp"

#include <algorithm>
#include <set>

#include "plan/sweep/tuning.hpp"
#include "qcsweep/core/search/random.hpp"
#include "qcsweep/solve/memory/min_max.hpp"

namespace qcsweep::sweep {

TaskRun::TaskRun(const Task& to_do, const std::function<bool()>& stop)
    : task(to_do),
      effort(task.budget, [this, &stop] { return effort.work() > task.patience || stop(); }) {
  result.id = task.id;
  result.reached = task.begin;
}

std::uint64_t TaskRun::seed_at(std::int64_t position) const { return mix(task.seed, position); }

int TaskRun::memory_to_beat() const {
  return result.convolutional.empty() ? task.memory_to_beat : memory_order(result.convolutional);
}

std::optional<smc::SmcCode> TaskRun::passing(const smc::SmcCode& code) {
  if (task.cell.distance == 0) return code;
  if (code.lifting >= task.lifting_to_beat) return std::nullopt;
  auto kept = screen.passing_columns(smc_matrix(code.p1, code.gamma, code.lifting), code.lifting);
  if (!kept) return std::nullopt;
  for (int& column : *kept) column = code.gamma[column];
  return smc::SmcCode{code.lifting, code.p1, std::move(*kept)};
}

std::optional<ExponentMatrix> TaskRun::passing(const ExponentMatrix& matrix, int lifting) {
  if (task.cell.distance == 0) return matrix;
  if (lifting >= task.lifting_to_beat) return std::nullopt;
  const auto kept = screen.passing_columns(matrix, lifting);
  if (!kept) return std::nullopt;
  ExponentMatrix cut(task.cell.m);
  for (int row = 0; row < task.cell.m; ++row) {
    for (const int column : *kept) cut[row].push_back(matrix[row][column]);
  }
  return cut;
}

void TaskRun::take(const std::optional<ExponentMatrix>& convolutional) {
  if (!convolutional) return;
  if (auto cut = passing(*convolutional, kConvolutional)) result.convolutional = std::move(*cut);
}

void TaskRun::take(const smc::SmcCode& code, std::int64_t min_max_work, int choices) {
  if (result.block.lifting == 0) {
    if (auto cut = passing(code)) result.block = std::move(*cut);
  }
  compact_cuts(smc_matrix(code.p1, code.gamma, code.lifting), code.lifting, min_max_work, choices);
}

void TaskRun::take(const GeneralCode& code, std::int64_t min_max_work, int choices) {
  if (result.general.lifting == 0) {
    if (auto cut = passing(code.matrix, code.lifting))
      result.general = {code.lifting, std::move(*cut)};
  }
  compact_cuts(code.matrix, code.lifting, min_max_work, choices);
}

void TaskRun::compact_cuts(const ExponentMatrix& matrix, int lifting, std::int64_t work,
                           int choices) {
  // Most codes of a search for N fail the screen, and their min-max would take most of its time.
  if (task.cell.distance > 0 && work <= tuning::kQuickMinMaxWork && !result.has_block_code())
    return;
  Random random(seed_at(lifting));
  const auto some_of = [&](ExponentMatrix lines, int count) {
    if (std::ssize(lines) == count) return lines;
    random.sample(lines, count);
    std::ranges::sort(lines);
    return lines;
  };
  std::set<ExponentMatrix> tried;
  for (; choices > 0 && !effort.stopped(); --choices) {
    const ExponentMatrix cut =
        some_of(transposed(some_of(transposed(matrix), task.cell.n)), task.cell.m);
    if (tried.insert(cut).second) compact(cut, lifting, work);
  }
}

smc::CodeSink TaskRun::first_only(std::int64_t min_max_work) {
  return [this, min_max_work](const smc::SmcCode& code) {
    take(code, min_max_work);
    return task.cell.distance > 0 && wants_a_code();
  };
}

void TaskRun::compact(const ExponentMatrix& matrix, int lifting, std::int64_t work) {
  constexpr std::int64_t kSetUpWork = 15'000;
  take(with_share(effort, work, [&](Effort& own) {
    return memory::min_max_below(matrix, lifting, memory_to_beat(), own).matrix;
  }));
  effort.spend(kSetUpWork);
}

}  // namespace qcsweep::sweep
