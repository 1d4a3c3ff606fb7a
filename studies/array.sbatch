#!/bin/sh
#SBATCH --job-name=invport-study
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#SBATCH --requeue

# Runs one shard of a study in each task of a Slurm job array:
#
#   sbatch --array=1-8 studies/array.sbatch studies/example.json out/example 8
#
# After a failure, submit the same line again: finished shards are skipped.
# If invport is not on PATH, set INVPORT to the program, or to invport.dll.
set -eu

# N is an argument, not the array's size, so that --array=3,7 can repeat two shards of eight.
if [ $# -ne 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=1-N array.sbatch STUDY.json OUT_DIR N" >&2
  exit 2
fi

# Where Slurm does not confine a task to its cores, .NET would use all of the node's.
export DOTNET_PROCESSOR_COUNT="${SLURM_CPUS_PER_TASK:-1}"

set -- study "$1" --out "$2" --shard "$SLURM_ARRAY_TASK_ID/$3"
case "${INVPORT:=invport}" in
  *.dll) exec dotnet "$INVPORT" "$@" ;;
  *) exec "$INVPORT" "$@" ;;
esac
