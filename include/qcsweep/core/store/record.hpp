// What a result file holds, as plain values.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "qcsweep/core/code/cell.hpp"
#include "qcsweep/core/code/exponent_matrix.hpp"
#include "qcsweep/core/code/interval_set.hpp"

namespace qcsweep::store {

/// How a code was found.
struct Provenance {
  std::string method;
  std::uint64_t seed = 0;
  std::string command;
  std::string commit;
  double core_seconds = 0;  ///< spent on the cell up to the find

  friend bool operator==(const Provenance&, const Provenance&) = default;
};

/// What is known of one code's minimum or free distance. It belongs to the very matrix that was
/// measured: a code that replaces another, or is cut out of one, starts without it.
struct DistanceBounds {
  int lower = 0;  ///< proved; 0 if not measured
  /// The lightest codeword found, as increasing columns of H from 0; its size is the upper bound.
  /// Empty if there is none. A convolutional code's H is that of `terminate`.
  std::vector<std::int64_t> word;

  friend bool operator==(const DistanceBounds&, const DistanceBounds&) = default;
};

/// In SMC form, p1 and gamma both start 0, 1 and rise, and matrix = smc_matrix(p1, gamma, lifting).
/// A general code has neither, and any entries in [0, lifting).
struct BlockCode {
  int lifting = 0;
  std::vector<int> p1;
  std::vector<int> gamma;
  ExponentMatrix matrix;
  Provenance provenance;
  DistanceBounds distance{};

  [[nodiscard]] bool is_general() const { return p1.empty() && gamma.empty(); }

  friend bool operator==(const BlockCode&, const BlockCode&) = default;
};

struct ConvolutionalCode {
  ExponentMatrix matrix;  ///< its least entry is 0
  Provenance provenance;
  DistanceBounds distance{};

  friend bool operator==(const ConvolutionalCode&, const ConvolutionalCode&) = default;
};

/// The work that a cell's searches have finished, as named sets of integers, such as the N that
/// one method has ruled out. A later run goes on from it, and two ledgers merge by union.
using Ledger = std::map<std::string, IntervalSet>;

// The two ledger entries that count toward a proof.
/// The N at which no P1 at all has a code in SMC form.
inline constexpr const char* kExcludedLiftings = "exhaustive/all";
/// The N at which no matrix at all has a code.
inline constexpr const char* kExcludedInAnyForm = "exhaustive-any/all";
/// Holds 0 once a sweep in any form has had the cell, whatever it finished there.
inline constexpr const char* kAskedInAnyForm = "asked-any";

struct CellRecord {
  std::optional<BlockCode> block;  ///< the best code in SMC form
  /// The best of any other form. Merging and saving drop it unless it is shorter than `block`.
  std::optional<BlockCode> general;
  std::optional<ConvolutionalCode> convolutional;
  Ledger ledger;
  bool request_exhausted = false;  ///< the latest request for this cell was searched to its end
  double core_seconds = 0;

  friend bool operator==(const CellRecord&, const CellRecord&) = default;
};

using Records = std::map<Cell, CellRecord>;

/// Whether a sweep may search the cell, and so whether a result file may hold it.
bool within_limits(const Cell& cell);

/// Whether the bounds hold a word below the cell's distance.
bool refutes(const DistanceBounds& bounds, const Cell& cell);

/// Removes the codes with such a word, and returns whether there were any.
bool withdraw_refuted(const Cell& cell, CellRecord& record);

/// The shorter of the cell's two block codes, the SMC one on a tie, or null.
const BlockCode* best_block(const CellRecord& record);
BlockCode* best_block(CellRecord& record);

/// The record as if it had no general code. It still counts as searched in any form.
CellRecord smc_only(CellRecord record);

/// Whether a search has gone beyond the SMC form: the cell has a general code, or finished work of
/// a method whose name ends in "-any", as in kExcludedInAnyForm.
bool searched_in_any_form(const CellRecord& record);

enum class LeastAmong { kNone, kSmc, kAll };

/// Among which matrices the N of best_block is proved least. It is derived from the lower bound and
/// the ledger, never stored on trust. A general code is least among all matrices or among none; ask
/// with smc_only(record) about the SMC code that it has beaten. A cell's distance must be proved
/// too.
LeastAmong least_among(const Cell& cell, const CellRecord& record);

/// "smc", "all", or "" for kNone.
const char* to_string(LeastAmong among);

enum class LiftingStatus { kOptimal, kBestFound, kNone, kOpen };

/// Of best_block: kOptimal just when least_among is not kNone.
LiftingStatus lifting_status(const Cell& cell, const CellRecord& record);

/// "optimal", "best-found", "none" or "open".
const char* to_string(LiftingStatus status);

/// What is wrong with the code (shape, form, girth or distance bounds), or nothing.
std::optional<std::string> fault(const Cell& cell, const BlockCode& code);
std::optional<std::string> fault(const Cell& cell, const ConvolutionalCode& code);

}  // namespace qcsweep::store
