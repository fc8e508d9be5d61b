#include "qcsweep/core/store/record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <initializer_list>

#include "core/store/distance_fault.hpp"
#include "qcsweep/core/code/bounds.hpp"
#include "qcsweep/core/code/girth.hpp"
#include "qcsweep/core/code/protograph.hpp"

namespace qcsweep::store {
namespace {

/// Keeps sums along a walk far from overflow.
constexpr int kMaxStoredShift = 1 << 26;

bool has_shape(const ExponentMatrix& matrix, const Cell& cell) {
  return std::ssize(matrix) == cell.m &&
         std::ranges::all_of(matrix, [&](const auto& row) { return std::ssize(row) == cell.n; });
}

bool rises_from_0_1(const std::vector<int>& residues, int lifting) {
  return residues.size() >= 2 && residues[0] == 0 && residues[1] == 1 &&
         residues.back() < lifting &&
         std::ranges::adjacent_find(residues, std::greater_equal{}) == residues.end();
}

std::optional<std::string> form_fault(const BlockCode& code) {
  if (code.is_general()) {
    const auto reduced = [&](const std::vector<int>& row) {
      return std::ranges::min(row) >= 0 && std::ranges::max(row) < code.lifting;
    };
    if (std::ranges::all_of(code.matrix, reduced)) return std::nullopt;
    return "it has an entry outside 0..N-1";
  }
  if (!rises_from_0_1(code.p1, code.lifting)) return "P1 does not rise from 0, 1 to below N";
  if (!rises_from_0_1(code.gamma, code.lifting)) return "gamma does not rise from 0, 1 to below N";
  if (code.matrix != smc_matrix(code.p1, code.gamma, code.lifting)) {
    return "its matrix is not P1 times gamma mod N";
  }
  return std::nullopt;
}

std::optional<std::string> graph_fault(const Cell& cell, const ExponentMatrix& matrix, int lifting,
                                       const DistanceBounds& distance) {
  if (refutes(distance, cell))
    return fmt::format("it has a codeword of weight {}", distance.word.size());
  if (has_girth(matrix, lifting, cell.girth)) return distance_fault(matrix, lifting, distance);
  return fmt::format("it has a cycle shorter than {}", cell.girth);
}

/// Whether the ledger entries of these names together hold every N from the lower bound to below
/// `lifting`.
bool excludes_all_below(const Cell& cell, const Ledger& ledger,
                        std::initializer_list<const char*> names, int lifting) {
  IntervalSet excluded;
  for (const char* name : names) {
    if (const auto entry = ledger.find(name); entry != ledger.end()) excluded.insert(entry->second);
  }
  return excluded.covers(lifting_lower_bound(cell), lifting);
}

/// Works on a record that is const or not.
template <class Record>
auto* shorter_block(Record& record) {
  const bool general_wins =
      record.general && (!record.block || record.general->lifting < record.block->lifting);
  auto& best = general_wins ? record.general : record.block;
  return best ? &*best : nullptr;
}

std::string shape_fault(const Cell& cell) {
  return fmt::format("its matrix is not {} x {}", cell.m, cell.n);
}

}  // namespace

bool within_limits(const Cell& cell) {
  return cell.girth >= 6 && cell.girth <= 12 && cell.girth % 2 == 0 && cell.m >= kMinRows &&
         cell.m <= kMaxRows && cell.n > cell.m && cell.n <= kMaxColumns && cell.distance >= 0 &&
         cell.distance <= std::min(kMaxCellDistance, distance_ceiling(cell.m));
}

bool refutes(const DistanceBounds& bounds, const Cell& cell) {
  return !bounds.word.empty() && std::ssize(bounds.word) < cell.distance;
}

bool withdraw_refuted(const Cell& cell, CellRecord& record) {
  const auto withdraw = [&](auto& code) {
    if (!code || !refutes(code->distance, cell)) return false;
    code.reset();
    return true;
  };
  if (std::ranges::count(std::array{withdraw(record.block), withdraw(record.general),
                                    withdraw(record.convolutional)},
                         true) == 0)
    return false;
  // The other searches have passed over all that the code made needless.
  std::erase_if(record.ledger, [](const auto& entry) {
    return !entry.first.starts_with("exhaustive") && entry.first != kAskedInAnyForm;
  });
  return true;
}

const BlockCode* best_block(const CellRecord& record) { return shorter_block(record); }

BlockCode* best_block(CellRecord& record) { return shorter_block(record); }

CellRecord smc_only(CellRecord record) {
  if (!record.general) return record;
  // That request may have ended at the general code, with greater N left unsearched.
  record.request_exhausted = false;
  record.ledger[kAskedInAnyForm].insert(0, 1);
  record.general.reset();
  return record;
}

bool searched_in_any_form(const CellRecord& record) {
  // Files of earlier releases have no kAskedInAnyForm.
  const auto found_so = [](const auto& code) {
    const auto says = [&](const char* words) {
      return code->provenance.command.find(words) != std::string::npos;
    };
    return code && (says(" --form any") || says(" --form=any"));
  };
  return record.general || found_so(record.block) || found_so(record.convolutional) ||
         std::ranges::any_of(record.ledger, [](const auto& entry) {
           const auto& [name, done] = entry;
           return name.substr(0, name.find('/')).ends_with("-any") && !done.runs().empty();
         });
}

LeastAmong least_among(const Cell& cell, const CellRecord& record) {
  const BlockCode* best = best_block(record);
  if (best == nullptr || best->distance.lower < cell.distance) return LeastAmong::kNone;
  if (excludes_all_below(cell, record.ledger, {kExcludedInAnyForm}, best->lifting)) {
    return LeastAmong::kAll;
  }
  const bool least_smc = !best->is_general() &&
                         excludes_all_below(cell, record.ledger,
                                            {kExcludedInAnyForm, kExcludedLiftings}, best->lifting);
  return least_smc ? LeastAmong::kSmc : LeastAmong::kNone;
}

const char* to_string(LeastAmong among) {
  if (among == LeastAmong::kNone) return "";
  return among == LeastAmong::kAll ? "all" : "smc";
}

LiftingStatus lifting_status(const Cell& cell, const CellRecord& record) {
  if (best_block(record) == nullptr) {
    return record.request_exhausted ? LiftingStatus::kNone : LiftingStatus::kOpen;
  }
  return least_among(cell, record) == LeastAmong::kNone ? LiftingStatus::kBestFound
                                                        : LiftingStatus::kOptimal;
}

const char* to_string(LiftingStatus status) {
  switch (status) {
    case LiftingStatus::kOptimal:
      return "optimal";
    case LiftingStatus::kBestFound:
      return "best-found";
    case LiftingStatus::kNone:
      return "none";
    case LiftingStatus::kOpen:
      break;
  }
  return "open";
}

std::optional<std::string> fault(const Cell& cell, const BlockCode& code) {
  if (code.lifting < 1 || code.lifting > kMaxLifting) {
    return fmt::format("N = {} is outside 1..{}", code.lifting, kMaxLifting);
  }
  if (!has_shape(code.matrix, cell)) return shape_fault(cell);
  if (auto wrong = form_fault(code)) return wrong;
  return graph_fault(cell, code.matrix, code.lifting, code.distance);
}

std::optional<std::string> fault(const Cell& cell, const ConvolutionalCode& code) {
  if (!has_shape(code.matrix, cell)) return shape_fault(cell);
  int least = kMaxStoredShift;
  for (const auto& row : code.matrix) {
    least = std::min(least, std::ranges::min(row));
    if (std::ranges::max(row) > kMaxStoredShift) {
      return fmt::format("it has an entry above {}", kMaxStoredShift);
    }
  }
  if (least != 0) return "its least entry is not 0";
  return graph_fault(cell, code.matrix, kConvolutional, code.distance);
}

}  // namespace qcsweep::store
