#include "plan/sweep/roster.hpp"
#include "plan/sweep/task_run.hpp"
#include "qcsweep/plan/distance/narrowing.hpp"

namespace qcsweep::sweep {
namespace {

/// Its progress is kept in the code's bounds. The scheduler withdraws a code whose bounds get a
/// light word.
class DistanceProofArm : public Arm {
 public:
  DistanceProofArm(const CellContext& context, bool convolutional)
      : Arm(context), convolutional_(convolutional) {}

  [[nodiscard]] std::string name() const override { return "distance-proof"; }

  std::optional<Task> next() override {
    if (finished()) return std::nullopt;
    if (const Protograph now = code(); now != code_) {
      code_ = now;
      const auto& [lower, word] = *bounds();
      narrowing_.emplace(code_,
                         distance::Goal{context().cell.distance - 1, false, context().request.seed},
                         context().workers, distance::Bounds{lower, {word.begin(), word.end()}});
      if (keep_bounds(); finished()) return std::nullopt;
    }
    const std::optional<distance::Task> own = narrowing_->next();
    if (!own) return std::nullopt;
    Task task = context().task(DistanceProof{code_, *own}, 0, 1);
    task.budget = own->budget;
    return task;
  }

  void take(const Task& task, const TaskResult& result) override {
    const auto& proof = std::get<DistanceProof>(task.method);
    if (obsolete(task) || proof.code != code_ || !result.distance) return;
    narrowing_->take(proof.task, *result.distance);
    keep_bounds();
  }

  [[nodiscard]] double promise() const override {
    const bool asked_for = !convolutional_ || context().request.objective != Objective::kLifting;
    return asked_for ? 1 : tuning::kUnaskedProofPromise;
  }

  [[nodiscard]] bool obsolete(const Task& task) const override {
    return finished() || std::get<DistanceProof>(task.method).code != code();
  }

  [[nodiscard]] bool finished() const override {
    return bounds() == nullptr || bounds()->lower >= context().cell.distance;
  }

 private:
  [[nodiscard]] store::BlockCode* block() const {
    return context().best_code(context().request.form);
  }

  /// Null while there is no code.
  [[nodiscard]] store::DistanceBounds* bounds() const {
    if (!convolutional_) return block() != nullptr ? &block()->distance : nullptr;
    auto& coupled = context().record.convolutional;
    return coupled ? &coupled->distance : nullptr;
  }

  [[nodiscard]] Protograph code() const {
    return convolutional_ ? to_protograph(context().record.convolutional->matrix, kConvolutional)
                          : to_protograph(block()->matrix, block()->lifting);
  }

  void keep_bounds() {
    const distance::Bounds& known = narrowing_->bounds();
    *bounds() = {known.lower, {known.word.begin(), known.word.end()}};
  }

  bool convolutional_;
  Protograph code_;  ///< of `narrowing_`
  std::optional<distance::Narrowing> narrowing_;
};

}  // namespace

void DistanceProof::enlist(Roster& roster) {
  if (roster.context.cell.distance == 0) return;
  for (const bool convolutional : {false, true}) {
    roster.add<DistanceProofArm>(kDistanceGoal, convolutional);
  }
}

void DistanceProof::run(TaskRun& run) const {
  run.result.distance =
      distance::Runner({code}).run(task, [&] { return run.effort.stopped_now(); });
  run.effort.spend(run.result.distance->work);
}

}  // namespace qcsweep::sweep
