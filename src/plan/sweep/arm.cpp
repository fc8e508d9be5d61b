#include "plan/sweep/arm.hpp"

#include <fmt/format.h>

namespace qcsweep::sweep {

std::string CellContext::ledger_name(const std::string& method) const {
  switch (request.scope.kind) {
    case smc::BaseScope::Kind::kAll:
      return method + "/all";
    case smc::BaseScope::Kind::kSymmetric:
      return method + "/symmetric";
    case smc::BaseScope::Kind::kGiven:
      break;
  }
  std::string name = method;
  for (const int entry : request.scope.given) name += fmt::format("{}{}", entry ? ',' : '/', entry);
  return name;
}

Task CellContext::task(Method method, std::int64_t begin, std::int64_t end) const {
  Task task;
  task.cell = cell;
  task.method = std::move(method);
  task.scope = request.scope;
  task.begin = begin;
  task.end = end;
  task.budget = task_budget();
  task.seed = request.seed;
  task.memory_to_beat = memory_to_beat();
  task.lifting_to_beat = lifting_to_beat();
  task.scrutiny =
      std::max(scrutiny, static_cast<std::int64_t>(tuning::kScrutinyShare * kWorkPerSecond *
                                                   (record.core_seconds - seconds_without_a_code)));
  return task;
}

}  // namespace qcsweep::sweep
