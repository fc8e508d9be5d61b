#include "qcsweep/cluster/lift_job.hpp"

#include <memory>

#include "qcsweep/cluster/pack.hpp"

namespace qcsweep::cluster {

std::optional<Task> LiftJob::next() {
  const std::optional<design::Task> task = planner_.next();
  if (!task) return std::nullopt;
  return Task{task->id, pack(*task)};
}

bool LiftJob::take(std::uint64_t /*id*/, const Bytes& result) {
  const bool improved = planner_.take(unpack<design::TaskResult>(result));
  if (improved) on_improved();
  return improved;
}

Bytes lift_setup(const design::Request& request) { return pack(request); }

Work make_lift_work(const Bytes& setup) {
  const auto lifter = std::make_shared<design::Lifter>(unpack<design::Request>(setup));
  return [lifter](const Bytes& payload, const std::function<bool()>& stop) {
    return pack(lifter->run(unpack<design::Task>(payload), stop));
  };
}

}  // namespace qcsweep::cluster
