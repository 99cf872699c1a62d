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

# A run that cannot be opened must fail, and not start again.
if compgen -G "$folder/checkpoint*.pb" >/dev/null; then
  work=(resume "$folder")
else
  work=(evolve "$config" --out "$folder")
fi
before=$(cat "$folder/statistics.jsonl" 2>/dev/null | wc -l || true)

srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  evomcts "${work[@]}" --max-time "${MAX_TIME:-11:50:00}"

[[ $(evomcts status "$folder" --json) == *'"finished":true'* ]] && exit 0
if [ "$(wc -l <"$folder/statistics.jsonl")" -eq "$before" ]; then
  echo "A whole job finished no generation; ask for more time or more nodes." >&2
  exit 1
fi
scontrol requeue "$SLURM_JOB_ID"
