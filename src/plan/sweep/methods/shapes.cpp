#include <cmath>

#include "plan/sweep/prospects.hpp"
#include "plan/sweep/scan_arm.hpp"
#include "qcsweep/core/search/random.hpp"

namespace qcsweep::sweep {
namespace {

using Purpose = ShapeSurvey::Purpose;

// A survey's width only numbers its round.
constexpr std::int64_t kFirstSurveyWidth = 1 << 10;

int round_of(const Scan& scan) {
  return std::countr_zero(static_cast<std::uint64_t>(scan.width / kFirstSurveyWidth)) / 2;
}

ScanKind survey_scan(const CellContext& context, Purpose purpose) {
  const std::int64_t memory = context.request.worker_memory;
  const bool first = purpose == Purpose::kFirstLook;
  const bool for_memory = purpose == Purpose::kMemory;
  return {
      .name = first        ? "shapes-any"
              : for_memory ? "shape-harvest-any"
                           : "shapes-again-any",
      .method =
          [=](const Scan& scan) {
            return ShapeSurvey{scan, purpose, memory};
          },
      .greatest_width = first ? INT64_MAX : kFirstSurveyWidth << 2 * tuning::kGrowingSurveyRounds,
      .steepness = for_memory ? 0 : tuning::kShapeSteepness,
      .first_width = kFirstSurveyWidth,
      .first_stride = 1};
}

class SurveyArm : public ScanArm {
 public:
  SurveyArm(const CellContext& context, Purpose purpose, std::shared_ptr<Prospects> prospects)
      : ScanArm(context, survey_scan(context, purpose)),
        purpose_(purpose),
        prospects_(std::move(prospects)) {}

  [[nodiscard]] std::string name() const override {
    if (purpose_ == Purpose::kMemory) return "shape-harvest";
    return purpose_ == Purpose::kFirstLook ? "shape-survey" : "shape-second-look";
  }

  std::optional<Task> next() override {
    if (purpose_ == Purpose::kMemory && lifting_to_beat() > shapes::kMaxLifting)
      return std::nullopt;
    return ScanArm::next();
  }

  void take(const Task& task, const TaskResult& result) override {
    ScanArm::take(task, result);
    round_ = round_of(*task.scan());
    if (purpose_ == Purpose::kMemory || result.prospects.empty()) return;
    for (const shapes::Prospect& prospect : result.prospects) prospects_->put(prospect);
    prospects_->save();
  }

  [[nodiscard]] double promise() const override {
    // Shapes help m_h, and repay another look, where they have helped N.
    const bool have_helped = context().record.general.has_value();
    if (purpose_ == Purpose::kMemory) return have_helped ? tuning::kLeadOfAGeneralCode : 1;
    if (purpose_ == Purpose::kSecondLook)
      return tuning::second_look_promise(context().cell.girth, have_helped);
    return std::max(tuning::kLeastPromise, std::pow(tuning::kPromisePerSurveyRound, round_));
  }

 private:
  [[nodiscard]] int lifting_to_beat() const override {
    return std::min(context().any_lifting_to_beat(), shapes::kMaxLifting + 1);
  }

  [[nodiscard]] std::pair<double, double> range(double best) const override {
    if (purpose_ != Purpose::kMemory) return ScanArm::range(best);
    return {best, tuning::kFarShapeHarvest * best};
  }

  Purpose purpose_;
  std::shared_ptr<Prospects> prospects_;
  int round_ = 0;  ///< of the latest task
};

class PursuitArm : public Arm {
 public:
  PursuitArm(const CellContext& context, std::shared_ptr<Prospects> prospects)
      : Arm(context), prospects_(std::move(prospects)) {}

  [[nodiscard]] std::string name() const override { return "shape-pursuit"; }

  // Runs get longer, so that a tree of middling size is exhausted in the end.
  std::optional<Task> next() override {
    Prospects::Entry* entry = prospects_->neediest();
    if (entry == nullptr) return std::nullopt;
    const std::int64_t tasks = std::clamp<std::int64_t>(entry->tasks / 2, 1, tuning::kLongestRun);
    Task task = context().task(ShapePursuit{entry->prospect, context().request.worker_memory},
                               entry->tasks, entry->tasks + tasks);
    task.budget *= tasks;
    entry->tasks += tasks;
    return task;
  }

  void take(const Task& task, const TaskResult& result) override {
    if (result.prospects.empty()) prospects_->close(std::get<ShapePursuit>(task.method).prospect);
    for (const shapes::Prospect& prospect : result.prospects) prospects_->update(prospect);
    prospects_->save();
  }

  [[nodiscard]] double promise() const override {
    const Prospects::Entry* entry = prospects_->neediest();
    if (entry == nullptr) return tuning::kLeastPromise;
    const double work_so_far = kWorkPerSecond * (1 + context().record.core_seconds);
    const double excess = entry->prospect.cost - std::log(work_so_far);
    return std::clamp(std::exp(-tuning::kTrustInShapeCosts * excess), tuning::kLeastPromise, 1.0);
  }

  [[nodiscard]] bool obsolete(const Task& task) const override {
    return std::get<ShapePursuit>(task.method).prospect.lifting >= context().any_lifting_to_beat();
  }

 private:
  std::shared_ptr<Prospects> prospects_;
};

shapes::MatrixSink first_matrix(TaskRun& run, int lifting) {
  return [&run, lifting](const ExponentMatrix& matrix) {
    run.take(GeneralCode{lifting, matrix}, tuning::kQuickMinMaxWork);
    return run.wants_a_code();
  };
}

shapes::MatrixSink every_matrix(TaskRun& run, int lifting, std::int64_t work) {
  return [&run, lifting, work](const ExponentMatrix& matrix) mutable {
    const std::int64_t before = run.effort.work();
    run.take(GeneralCode{lifting, matrix}, tuning::kThoroughMinMaxWork, run.task.cell.n);
    work -= run.effort.work() - before;
    return work > 0;
  };
}

}  // namespace

void ShapeSurvey::enlist(Roster& roster) {
  const CellContext& context = roster.context;
  if (!context.is_auto() || !context.any_form()) return;
  const auto prospects = std::make_shared<Prospects>(context);
  roster.add<SurveyArm>(kGeneralGoal, Purpose::kFirstLook, prospects);
  roster.add<PursuitArm>(kGeneralGoal, prospects);
  roster.add<SurveyArm>(kGeneralGoal, Purpose::kSecondLook, prospects);
  if (context.seeks_memory()) roster.add<SurveyArm>(kMemoryGoal, Purpose::kMemory, prospects);
}

void ShapeSurvey::run(TaskRun& run) const {
  const int round = round_of(scan);
  const double greatest = tuning::kFirstShapeCost + tuning::kShapeCostStep * round;
  const bool first = purpose == Purpose::kFirstLook;
  const bool for_memory = purpose == Purpose::kMemory;
  const double least = first && round > 0 ? greatest - tuning::kShapeCostStep : 0;
  const std::int64_t work = tuning::kShapeTryWork << (first ? 0 : round);
  run_scan(run, for_memory ? kMemoryGoal : kGeneralGoal, false, [&](const Attempt& attempt) {
    const int lifting = attempt.lifting;
    const std::uint64_t seed = purpose == Purpose::kSecondLook ? mix(attempt.seed) : attempt.seed;
    const shapes::SurveyOutcome outcome = shapes::survey_shapes(
        run.task.cell, {lifting, least, greatest, work, worker_memory, seed}, run.effort,
        for_memory ? every_matrix(run, lifting, tuning::kMinMaxOverShapeTry * work)
                   : first_matrix(run, lifting));
    run.result.prospects.insert(run.result.prospects.end(), outcome.prospects.begin(),
                                outcome.prospects.end());
    const bool last = !outcome.has_dearer || greatest >= tuning::kGreatestShapeCost;
    return AttemptOutcome{last && first, outcome.prospects.empty() ? AttemptOutcome::kNotTried : 0};
  });
}

void ShapePursuit::run(TaskRun& run) const {
  // The cost tells these tries from those that the shape had before it was dropped and came back.
  const std::uint64_t seed =
      mix(mix(run.seed_at(run.task.begin), std::llround(1e6 * prospect.cost)),
          mix(prospect.lifting, prospect.number));
  const auto left = pursue_shape(run.task.cell, prospect, worker_memory, seed, run.effort,
                                 first_matrix(run, prospect.lifting));
  if (left) run.result.prospects = {*left};
  run.result.reached = run.task.end;
}

}  // namespace qcsweep::sweep
