// An arm, as of a many-armed bandit, is one way of improving one cell. It cuts its own search space
// into tasks, and lists those that are done in the cell's ledger, under names of its own.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include "plan/sweep/tuning.hpp"
#include "qcsweep/core/code/bounds.hpp"
#include "qcsweep/core/store/record.hpp"
#include "qcsweep/plan/sweep/request.hpp"
#include "qcsweep/plan/sweep/task.hpp"

namespace qcsweep::sweep {

/// What the arms of a cell share.
struct CellContext {
  const Request& request;
  Cell cell;
  store::CellRecord& record;
  int workers = 1;
  std::int64_t scrutiny = tuning::kFirstScrutiny;
  double seconds_without_a_code = 0;  ///< the cell's time when it last had to start anew

  [[nodiscard]] int least_lifting() const {
    return std::max(request.least_lifting, lifting_lower_bound(cell));
  }
  /// One past the greatest N worth finding in SMC form.
  [[nodiscard]] int lifting_to_beat() const {
    return std::min(request.greatest_lifting + 1,
                    record.block ? record.block->lifting : kMaxLifting + 1);
  }
  /// The same in any form.
  [[nodiscard]] int any_lifting_to_beat() const {
    return std::min(lifting_to_beat(), record.general ? record.general->lifting : kMaxLifting + 1);
  }
  /// The shortest block code of that form, or null.
  [[nodiscard]] store::BlockCode* best_code(Form form) const {
    if (form == Form::kAny) return best_block(record);
    return record.block ? &*record.block : nullptr;
  }
  [[nodiscard]] int memory_to_beat() const {
    return record.convolutional ? memory_order(record.convolutional->matrix) : kMaxLifting;
  }

  /// The entries of a matrix that offsets of rows and columns cannot make zero.
  [[nodiscard]] int free_entries() const { return (cell.m - 1) * (cell.n - 1); }

  [[nodiscard]] std::int64_t task_budget() const {
    return tuning::kTaskWork * std::max(1, workers / tuning::kWorkersPerTaskWork);
  }

  [[nodiscard]] bool is_auto() const { return request.strategy == Strategy::kAuto; }
  [[nodiscard]] bool seeks_memory() const {
    return is_auto() && request.objective != Objective::kLifting;
  }
  [[nodiscard]] bool any_form() const { return request.form == Form::kAny; }
  [[nodiscard]] bool any_base() const { return request.scope.kind == smc::BaseScope::Kind::kAll; }

  /// `method`/all, `method`/symmetric or `method`/0,1,29: work counts only for its own scope.
  [[nodiscard]] std::string ledger_name(const std::string& method) const;
  [[nodiscard]] Task task(Method method, std::int64_t begin, std::int64_t end) const;
};

class Arm {
 public:
  explicit Arm(const CellContext& context) : context_(context) {}
  virtual ~Arm() = default;
  Arm(const Arm&) = delete;
  Arm& operator=(const Arm&) = delete;

  /// What the finds are credited to.
  [[nodiscard]] virtual std::string name() const = 0;

  virtual std::optional<Task> next() = 0;
  /// The result's codes are in the record already.
  virtual void take(const Task& task, const TaskResult& result) = 0;

  /// Its claim on the time, beside the other arms of the same objective.
  [[nodiscard]] virtual double promise() const { return 1; }
  /// Whether a running task of its own can no longer improve anything.
  [[nodiscard]] virtual bool obsolete(const Task& /*task*/) const { return false; }
  /// Whether it will never have a task again.
  [[nodiscard]] virtual bool finished() const { return false; }
  /// Finished, with nothing left out.
  [[nodiscard]] virtual bool exhausted() const { return finished(); }

 protected:
  [[nodiscard]] const CellContext& context() const { return context_; }
  [[nodiscard]] store::Ledger& ledger() const { return context_.record.ledger; }
  /// What the ledger holds under this name, without adding the name.
  [[nodiscard]] const IntervalSet& done(const std::string& name) const {
    static const IntervalSet nothing;
    const auto entry = ledger().find(name);
    return entry == ledger().end() ? nothing : entry->second;
  }

 private:
  const CellContext& context_;
};

}  // namespace qcsweep::sweep
