#include "qcsweep/plan/sweep/scheduler.hpp"

#include <algorithm>
#include <unordered_map>

#include "plan/sweep/offer.hpp"
#include "plan/sweep/portfolio.hpp"

namespace qcsweep::sweep {

class Scheduler::State {
 public:
  State(Request request, store::Records& records, int workers) : request_(std::move(request)) {
    for (const Cell& cell : request_.cells) {
      contexts_.push_back({request_, cell, records[cell], workers});
      if (request_.form == Form::kAny) records[cell].ledger[store::kAskedInAnyForm].insert(0, 1);
      turns_.add();
    }
    for (const auto& [cell, record] : records) feed_from(cell, record);
    for (CellContext& context : contexts_) portfolios_.push_back(new_portfolio(context));
  }

  std::optional<Task> next() {
    auto running = turns_.first([this](std::size_t cell) -> std::optional<Running> {
      if (charged_[cell] >= request_.work) return std::nullopt;
      auto ticket = portfolios_[cell]->next();
      return ticket ? std::optional(Running{cell, portfolios_[cell]->claim(), std::move(*ticket),
                                            portfolios_[cell]})
                    : std::nullopt;
    });
    if (!running) return std::nullopt;
    turns_.advance(running->cell, running->ticket.expected_seconds / running->claim);
    charged_[running->cell] += running->ticket.expected_seconds;
    running->ticket.task.id = ++last_id_;
    return running_.emplace(last_id_, std::move(*running)).first->second.ticket.task;
  }

  std::vector<Improvement> take(const TaskResult& result) {
    const auto [cell, claim, ticket, portfolio] = std::move(running_.at(result.id));
    running_.erase(result.id);
    improvements_.clear();
    if (result.has_block_code() || !result.convolutional.empty()) {
      const store::Provenance provenance{portfolio->method_name(ticket), request_.seed,
                                         request_.command, request_.commit,
                                         contexts_[cell].record.core_seconds + result.seconds};
      share(ticket.task.cell, result, provenance, &contexts_[cell]);
    }
    // Under --form any, an SMC code earns nothing while a general one is shorter.
    const bool rewarded = std::ranges::any_of(improvements_, [&](const Improvement& improvement) {
      return improvement.quantity != Improvement::Quantity::kSmcLifting ||
             request_.form == Form::kSmc;
    });
    if (portfolio == portfolios_[cell]) portfolio->take(ticket, result, rewarded);
    if (result.distance) fall_back_if_refuted(cell);
    turns_.settle(cell, ticket.expected_seconds / claim, result.seconds / claim);
    charged_[cell] += result.seconds - ticket.expected_seconds;
    return improvements_;
  }

  [[nodiscard]] bool obsolete(std::uint64_t id) const {
    const auto running = running_.find(id);
    return running == running_.end() ||
           running->second.portfolio != portfolios_[running->second.cell] ||
           portfolios_[running->second.cell]->obsolete(running->second.ticket);
  }

  [[nodiscard]] bool finished() const {
    return std::ranges::all_of(portfolios_, &Portfolio::finished) ||
           (running_.empty() && cells_finished() == std::ssize(portfolios_));
  }

  [[nodiscard]] int cells_finished() const {
    int count = 0;
    for (std::size_t cell = 0; cell < portfolios_.size(); ++cell) {
      if (charged_[cell] >= request_.work || portfolios_[cell]->finished()) ++count;
    }
    return count;
  }

 private:
  struct Running {
    std::size_t cell = 0;
    double claim = 1;
    Portfolio::Ticket ticket;
    std::shared_ptr<Portfolio> portfolio;  ///< that it came from
  };

  // The many finds of a first descent are soon beaten, and need no long test for light words.
  static std::shared_ptr<Portfolio> new_portfolio(CellContext& context) {
    if (best_block(context.record) == nullptr)
      context.seconds_without_a_code = context.record.core_seconds;
    return std::make_shared<Portfolio>(context);
  }

  static store::CellRecord codes_of(const store::CellRecord& record) {
    return {record.block, record.general, record.convolutional, {}};
  }

  // The arms take each code as final, so they begin anew.
  void fall_back_if_refuted(std::size_t index) {
    CellContext& context = contexts_[index];
    store::CellRecord& record = context.record;
    const auto is_refuted = [&](const auto& code) {
      return code && refutes(code->distance, context.cell);
    };
    if (!is_refuted(record.block) && !is_refuted(record.general) &&
        !is_refuted(record.convolutional))
      return;
    const store::CellRecord refuted = codes_of(record);
    withdraw_refuted(context.cell, record);
    std::vector<store::CellRecord>& earlier = earlier_codes_[context.cell];
    const auto fall_back = [&](auto kind) {
      if (record.*kind || !(refuted.*kind)) return;
      for (store::CellRecord& codes : earlier) {
        if (codes.*kind && (codes.*kind)->matrix == (refuted.*kind)->matrix) (codes.*kind).reset();
        if (codes.*kind) record.*kind = codes.*kind;
      }
    };
    fall_back(&store::CellRecord::block);
    fall_back(&store::CellRecord::general);
    fall_back(&store::CellRecord::convolutional);
    if (record.general && best_block(record) != &*record.general) record.general.reset();
    context.scrutiny =
        std::min(context.scrutiny, Effort::kUnlimited >> 8) * tuning::kScrutinyGrowth;
    portfolios_[index] = new_portfolio(context);
    improvements_.push_back({context.cell, Improvement::Quantity::kWithdrawal, 0, ""});
  }

  void feed_from(const Cell& cell, const store::CellRecord& record) {
    // A stored P1 may lie outside a narrower scope.
    if (request_.scope.kind != smc::BaseScope::Kind::kAll) return;
    for (const auto& code : {record.block, record.general}) {
      if (!code || (code->is_general() && request_.form != Form::kAny)) continue;
      TaskResult stored;
      if (code->is_general()) {
        stored.general = {code->lifting, code->matrix};
      } else {
        stored.block = {code->lifting, code->p1, code->gamma};
      }
      share(cell, stored, code->provenance, nullptr);
    }
    if (const auto code = record.convolutional) {
      TaskResult stored;
      stored.convolutional = code->matrix;
      share(cell, stored, code->provenance, nullptr);
    }
  }

  // Dropping rows or columns keeps the girth, so under `auto` a find serves all smaller cells.
  void share(const Cell& from, const TaskResult& found, const store::Provenance& provenance,
             const CellContext* finder) {
    using enum Improvement::Quantity;
    for (const CellContext& context : contexts_) {
      const Cell& to = context.cell;
      const bool fed =
          context.is_auto() && to.girth <= from.girth && (context.any_base() || to.m == from.m);
      // Dropping a row makes words lighter.
      const bool as_far = to.distance == from.distance && (to.distance == 0 || to.m == from.m);
      if (!(fed && as_far) && &context != finder) continue;
      store::CellRecord before = to.distance > 0 ? codes_of(context.record) : store::CellRecord{};
      const std::size_t earlier_improvements = improvements_.size();
      const auto covers = [&](const ExponentMatrix& matrix) {
        return to.m <= std::ssize(matrix) && to.n <= std::ssize(matrix.front());
      };
      const smc::SmcCode& block = found.block;
      if (to.m <= from.m && to.n <= std::ssize(block.gamma) &&
          offer_block(context, block, provenance)) {
        improvements_.push_back({to, context.record.general ? kSmcLifting : kLifting, block.lifting,
                                 provenance.method});
      }
      if (covers(found.general.matrix) && offer_general(context, found.general, provenance)) {
        improvements_.push_back({to, kLifting, found.general.lifting, provenance.method});
      }
      if (covers(found.convolutional) &&
          offer_convolutional(context, found.convolutional, provenance)) {
        improvements_.push_back({to, kMemory, context.memory_to_beat(), provenance.method});
      }
      if (to.distance > 0 && improvements_.size() > earlier_improvements)
        earlier_codes_[to].push_back(std::move(before));
    }
  }

  Request request_;
  std::vector<CellContext> contexts_;
  std::vector<std::shared_ptr<Portfolio>> portfolios_;
  std::map<Cell, std::vector<store::CellRecord>> earlier_codes_;  ///< to fall back on, oldest first
  FairShare turns_;
  std::vector<double> charged_ =
      std::vector(request_.cells.size(), 0.0);  ///< in this run, running tasks included
  std::unordered_map<std::uint64_t, Running> running_;
  std::uint64_t last_id_ = 0;
  std::vector<Improvement> improvements_;
};

Scheduler::Scheduler(Request request, store::Records& records, int workers)
    : state_(std::make_unique<State>(std::move(request), records, workers)) {}

Scheduler::~Scheduler() = default;

std::optional<Task> Scheduler::next() { return state_->next(); }

std::vector<Improvement> Scheduler::take(const TaskResult& result) { return state_->take(result); }

bool Scheduler::obsolete(std::uint64_t task_id) const { return state_->obsolete(task_id); }

bool Scheduler::finished() const { return state_->finished(); }

int Scheduler::cells_finished() const { return state_->cells_finished(); }

}  // namespace qcsweep::sweep
