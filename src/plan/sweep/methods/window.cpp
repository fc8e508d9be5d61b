#include "plan/sweep/scan_arm.hpp"

namespace qcsweep::sweep {
namespace {

/// The N worth trying follow from the m_h to beat, whatever the best N is.
class WindowArm : public ScanArm {
 public:
  explicit WindowArm(const CellContext& context)
      : ScanArm(context, {.name = "spread-window",
                          .method = [](const Scan& scan) { return Window{scan}; },
                          .greatest_width = tuning::kGreatestWindowWidth,
                          .promise = tuning::window_promise(context.cell.m, context.cell.n)}) {}

  [[nodiscard]] std::string name() const override { return "window"; }

  std::optional<Task> next() override {
    return context().record.convolutional ? ScanArm::next() : std::nullopt;
  }

 private:
  [[nodiscard]] int lifting_to_beat() const override {
    const Cell& cell = context().cell;
    return static_cast<int>(tuning::window_lifting(cell.girth, cell.n) *
                            context().memory_to_beat());
  }

  [[nodiscard]] std::pair<double, double> range(double middle) const override {
    return {(1 - tuning::kWindowSpread) * middle, (1 + tuning::kWindowSpread) * middle};
  }
};

}  // namespace

// With more rows a window admits too few columns for a beam to choose from, and harvests do better.
// Below girth 10, the searches over the integers do.
void Window::enlist(Roster& roster) {
  const Cell& cell = roster.context.cell;
  if (roster.context.seeks_memory() && cell.m <= 4 && cell.girth >= 10)
    roster.add<WindowArm>(kMemoryGoal);
}

void Window::run(TaskRun& run) const {
  run_scan(run, kMemoryGoal, false, [&](Attempt attempt) {
    attempt.random_depths = 0;  // the window itself tells the tries apart
    return search_window(run.task.cell, run.task.scope, run.memory_to_beat() - 1, attempt,
                         run.effort, run.first_only(tuning::kThoroughMinMaxWork));
  });
}

}  // namespace qcsweep::sweep
