#!/bin/bash
# Renders one share for each task of a job array. Everything after the script's name goes to `raster render`:
#   sbatch --array=1-8 render.sbatch scene.json --frames 1-240 -o 'frames/####.png'
# To run some tasks again, say how many shares there were, since Slurm no longer knows:
#   SHARDS=8 sbatch --array=3,5 render.sbatch scene.json --frames 1-240 -o 'frames/####.png'
#SBATCH --job-name=raster
#SBATCH --output=raster-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --cpus-per-task=4
#SBATCH --requeue
set -eu
refuse() {
  printf '%s\n' "$1" >&2
  exit 2
}

# Every task of a wrong array refuses, so that none of them writes a wrong share.
[[ -n ${SLURM_ARRAY_TASK_ID:-} ]] || refuse "Submit this with sbatch --array=1-N."
((${SLURM_ARRAY_TASK_MIN:-1} >= 1 && SLURM_ARRAY_TASK_ID >= 1)) || refuse "Shares count from 1, so the array must not start at 0."
if [[ -n ${SHARDS:-} ]]; then
  [[ $SHARDS =~ ^0*([1-9][0-9]{0,6})$ ]] || refuse "SHARDS must be a whole number above 0."
  shards=${BASH_REMATCH[1]}
  ((${SLURM_ARRAY_TASK_MAX:-$SLURM_ARRAY_TASK_ID} <= shards)) || refuse "The array must end by $shards, as SHARDS is $shards."
else
  shards=$SLURM_ARRAY_TASK_COUNT
  ((SLURM_ARRAY_TASK_MAX == shards)) || refuse "The array must run from 1 to N, unless SHARDS says what N is."
  # Task 1 alone is most likely being tried again, and as share 1 of 1 it would do the work of all.
  ((shards > 1)) || refuse "An array of one task needs SHARDS: how many shares there were, or 1 if this is the only one."
fi

# A thread for each CPU, unless the user has chosen, on the command line or in an @FILE of arguments.
threads=(--threads "${SLURM_CPUS_PER_TASK:-0}")
for word in "$@"; do
  case $word in
    --threads | --threads[=:]*) threads=() ;;
    @*) if grep -qsE -e '^[^#]*--threads([=:[:space:]]|$)' -- "${word#@}"; then threads=(); fi ;;
  esac
done

exec "${RASTER:-raster}" render "$@" --resume ${threads[@]+"${threads[@]}"} --shard "$SLURM_ARRAY_TASK_ID/$shards"
