#include "qcsweep/sweep/methods/ordered.hpp"

#include "sweep/ordered_arm.hpp"
#include "sweep/roster.hpp"
#include "sweep/unit_run.hpp"
#include "sweep/worker_memory.hpp"

namespace qcsweep::sweep {
namespace {

/// The greedy or the exhaustive search in SMC form.
class ProofArm : public OrderedArm {
 public:
  ProofArm(const CellContext& context, bool greedy)
      : OrderedArm(context, {Form::kSmc, context.ledger_name(name_of(greedy)),
                             context.ledger_name(name_of(greedy)),
                             tuning::proof_steepness(context.cell.m, context.cell.n)}),
        greedy_(greedy) {}

  [[nodiscard]] std::string name() const override { return name_of(greedy_); }

 private:
  static std::string name_of(bool greedy) { return greedy ? "greedy" : "exhaustive"; }

  [[nodiscard]] smc::SearchSpace space_at(int lifting) const override {
    const auto space_of = greedy_ ? smc::greedy_space : smc::exhaustive_space;
    return space_of(context().cell, context().request.scope, lifting);
  }

  [[nodiscard]] Unit unit_for(const smc::Slice& slice) const override {
    Unit unit = context().unit(Ordered{slice.lifting, greedy_}, slice.begin, slice.end);
    unit.sum_set_bytes = sum_set_bytes(context().request);
    return unit;
  }

  [[nodiscard]] int lifting_of(const Unit& unit) const override {
    return std::get<Ordered>(unit.method).lifting;
  }

  bool greedy_;
};

}  // namespace

void Ordered::enlist(Roster& roster) {
  roster.lifting_proof =
      roster.add<ProofArm>(kLiftingGoal, roster.context.request.strategy == Strategy::kGreedy);
}

void Ordered::run(UnitRun& run) const {
  const Unit& unit = run.unit;
  const auto search = greedy ? smc::search_greedily : smc::search_exhaustively;
  const smc::SliceOutcome outcome = search(
      unit.cell, unit.scope, {lifting, unit.begin, unit.end, unit.sum_set_bytes}, run.effort);
  run.result.reached = outcome.reached;
  if (outcome.code) run.take(*outcome.code, tuning::kQuickMinMaxWork);
}

}  // namespace qcsweep::sweep
