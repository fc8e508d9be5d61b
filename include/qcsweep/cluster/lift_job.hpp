// The search of `lift` as a Job: the planner's tasks and results, packed.
#pragma once

#include "qcsweep/cluster/job.hpp"
#include "qcsweep/design/planner.hpp"

namespace qcsweep::cluster {

class LiftJob : public Job {
 public:
  explicit LiftJob(design::Planner& planner) : planner_(planner) {}

  std::optional<Task> next() final;
  bool take(std::uint64_t id, const Bytes& result) final;
  [[nodiscard]] bool obsolete(std::uint64_t id) const final { return planner_.obsolete(id); }
  [[nodiscard]] bool finished() const final { return planner_.finished(); }

 protected:
  [[nodiscard]] design::Planner& planner() const { return planner_; }

 private:
  virtual void on_improved() = 0;

  design::Planner& planner_;
};

Bytes lift_setup(const design::Request& request);

/// The WorkFactory of the job, for the bytes of lift_setup.
Work make_lift_work(const Bytes& setup);

}  // namespace qcsweep::cluster
