#pragma once

// Steps that the report gives once and uses in several procedures.

#include <optional>
#include <string>
#include <vector>

#include "solver/operator/tableau.hpp"

namespace mitab::solver {

/// Alternating green and white zeros. It begins and ends with a green one.
using Chain = std::vector<Cell>;

/// Subtracts its smallest element from each line of the kind `first`, then from each of the others.
void preliminaries(Tableau& board, Line first);

/// Nothing if every non-covered entry is infinite: then the problem is impossible (IV-B).
std::optional<Amount> smallest_non_covered(Tableau& board, const std::string& step);
/// IV-A Step 4. Returns false if the problem is impossible.
bool make_a_zero(Tableau& board, const std::string& step);

/// From a green zero to the white one in its line of the kind `first`, on to the green one across
/// that white zero's other line, and so on until a green zero has no white one.
Chain follow_chain(Tableau& board, Cell green, Line first);

// For an assignment

/// IV-A Step 1, up to the covering.
void light_independent_zeros(Tableau& board);
/// Turns off each white light of the chain and changes each green light to white.
void exchange_lights(Tableau& board, const Chain& chain, const std::string& step);
/// Whether there are n white lights.
bool all_assigned(Tableau& board, const std::string& step);

// For a transportation problem

/// Raises a zero's quota by the smaller of its row's and its column's discrepancies.
void fill_quota(Tableau& board, Cell zero, const std::string& step);
/// IV-E Step 1, up to the covering.
void fill_quotas(Tableau& board);
std::vector<int> uncovered_columns(const Tableau& board);
/// Lights white each essential twice-covered zero of a row, uncovers its column, and adds that
/// column to `columns`.
void open_essential_columns(Tableau& board, int row, const std::string& step,
                            std::vector<int>& columns);
/// Moves as much as it can from the chain's white quotas to its green ones. The chain runs from a
/// row's discrepancy to a column's.
void shift_quotas(Tableau& board, const Chain& chain, const std::string& step);
/// Covers each line of this kind whose discrepancy is zero, and only those.
void cover_satisfied(Tableau& board, Line line);
/// Whether every discrepancy is zero.
bool all_shipped(Tableau& board, const std::string& step);

}  // namespace mitab::solver
