#pragma once

#include <memory>
#include <stop_token>

#include "arena/cluster/cluster.hpp"

namespace evomcts {

/// The cluster of the ranks that mpirun or srun has started, or null if this process is alone. It
/// can be joined once. When any rank leaves it, `stop` is requested on the others. Refuses, as
/// Launcher::refuse() does, several tasks that cannot join each other.
std::unique_ptr<Cluster> join_mpi(const std::stop_source& stop);

}  // namespace evomcts
