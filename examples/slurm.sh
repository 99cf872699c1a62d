#!/usr/bin/env bash
# sbatch slurm.sh CONFIG DIR: a run that goes on over as many jobs as it needs.
#SBATCH --job-name=evomcts
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=12:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail
config=$1
folder=$2

# What is left of this job's time, less a tenth or ten minutes, whichever is shorter.
time_to_work() {
  local left days=0 seconds=0 field
  if ((${SLURM_JOB_END_TIME:-0} > 0)); then
    seconds=$((SLURM_JOB_END_TIME - $(date +%s)))
  else
    left=$(squeue --noheader --jobs "$SLURM_JOB_ID" --format %L | tr -d ' ')
    [[ $left == UNLIMITED ]] && echo "$left" && return
    [[ $left == *-* ]] && days=${left%-*}
    [[ ${left#*-} =~ ^[0-9:]+$ ]] || left=0
    for field in $(tr : ' ' <<<"${left#*-}"); do seconds=$((60 * seconds + 10#$field)); done
    seconds=$((86400 * days + seconds))
  fi
  if ((seconds <= 0)); then
    echo "Slurm does not tell how much time this job has left; set MAX_TIME." >&2
    return 1
  fi
  echo "$((seconds - (seconds < 6000 ? seconds / 10 : 600)))s"
}
max_time=${MAX_TIME:-$(time_to_work)}

# A run that cannot be opened must fail, and not start again.
checkpoints=("$folder"/checkpoint*.pb)
if [ -e "${checkpoints[0]}" ]; then
  work=(resume "$folder")
else
  work=(evolve "$config" --out "$folder")
fi
before=$(cat "$folder/statistics.jsonl" 2>/dev/null | wc -l || true)

srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  evomcts "${work[@]}" --max-time "$max_time"

[[ $(evomcts status "$folder" --json) == *'"finished":true'* ]] && exit 0
if [ "$(wc -l <"$folder/statistics.jsonl")" -eq "$before" ]; then
  echo "A whole job finished neither a generation nor the play-off; ask for more time or more nodes." >&2
  exit 1
fi
scontrol requeue "$SLURM_JOB_ID"
