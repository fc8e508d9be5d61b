// Beam searches over a range of N, in rounds. Each round has four times the budget of the one
// before: first in the width of the beam, then, to keep tasks short, in the number of tries.
//
// Feasibility is not monotone in N, so no N is given up; but the chance of a find falls steeply
// with N, so an N far below the best is some rounds behind those just below it.
//
// Where a gamma has few orbits, each N can be exhausted, and the more cheaply the smaller it is.
// Such a scan gives half its time to a climb from the least N, whose first find ends the descent.
//
// Workers with little memory stop widening sooner. Their later rounds have more and narrower tries,
// which the ledger keeps under names of their own.
#pragma once

#include <deque>
#include <functional>
#include <set>

#include "plan/sweep/roster.hpp"
#include "plan/sweep/stride.hpp"
#include "plan/sweep/task_run.hpp"
#include "qcsweep/core/ring/unit_groups.hpp"

namespace qcsweep::sweep {

struct ScanKind {
  std::string name;
  std::function<Method(const Scan&)> method;
  /// From this width on, a round repeats its beams in place of widening them.
  std::int64_t greatest_width = 0;
  /// The chance of a find goes as N to this power. It is 0 for m_h, which any N may improve.
  double steepness = 0;
  int columns_a_step = 1;  ///< that each depth of a beam adds
  double promise = 1;
  /// Whether a beam of the greatest width takes about 200 MB, and so must narrow where there is
  /// less.
  bool fills_memory = false;
  std::int64_t first_width = 0;  ///< 0 for one that repays setting up the sieve
  double first_stride = 4;       ///< positions in the first task of a round
  bool climbs = false;

  [[nodiscard]] bool seeks_lifting() const { return steepness > 0; }
};

/// A random P1 is one of very many, so several narrow beams beat one wide one.
inline constexpr std::int64_t kWidthOfADraw = 1 << 24;

/// The widest beam is the best, and its nodes must fit in about 200 MB. They are cheaper, and so
/// more, with few rows.
inline std::int64_t greatest_beam_width(const Cell& cell) {
  return std::int64_t{1} << (28 + std::min(cell.m, 5));
}

/// The largest group worth trying has a few members more than a code has columns.
inline int greatest_group_order(const Cell& cell) { return cell.n + 2; }

class ScanArm : public Arm {
 public:
  ScanArm(const CellContext& context, ScanKind kind);

  [[nodiscard]] std::string name() const override { return kind_.name; }
  std::optional<Task> next() override;
  void take(const Task& task, const TaskResult& result) override;
  [[nodiscard]] double promise() const override;
  [[nodiscard]] bool obsolete(const Task& task) const override;

 protected:
  /// One past the greatest N worth finding.
  [[nodiscard]] virtual int lifting_to_beat() const { return context().lifting_to_beat(); }
  /// The N to try, from the first to before the second, if the best N were this.
  [[nodiscard]] virtual std::pair<double, double> range(double best) const { return {0, best}; }
  /// As `next`, if the best N were this.
  std::optional<Task> next_below(double best);

 private:
  struct Round {
    std::int64_t width = 0;
    std::int64_t tries = 1;
    std::string ledger_name;
    IntervalSet claimed;  ///< done or running
    Stride stride{1};
  };

  Round& round(std::size_t number);
  std::int64_t last_open(Round& round, int least, int end);
  Task cut(Round& round, std::int64_t last, int least);
  Task claim(Round& round, std::int64_t begin, std::int64_t end);
  std::optional<Task> climb();
  void note_exhausted(const Task& task, const TaskResult& result);

  ScanKind kind_;
  std::string exhausted_name_;
  std::deque<Round> rounds_;
  double leap_ = 0;  ///< while finds come easily, the scan starts this share below the best N
  std::set<std::pair<std::int64_t, std::int64_t>> climbing_;  ///< width and begin of such tasks
  std::int64_t climb_lead_ = 0;  ///< the work of the climb, less that of the descent
  int shortfall_ = 0;
  int shortfall_lifting_ = 0;  ///< the best N when `shortfall_` was last reset
};

/// A worker's side: makes the attempts of the task in order, until one improves on `goal`.
void run_scan(TaskRun& run, Goal goal, bool random_base,
              const std::function<AttemptOutcome(const Attempt&)>& search);

}  // namespace qcsweep::sweep
