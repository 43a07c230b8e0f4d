#!/bin/bash
# Starts a one-node Slurm, scores a hub on it, cancels a task and resumes: slurm-cluster.sh FOLDER COMMAND...
# This Slurm has no authentication, so the script must be the first process of new network and process namespaces.
# When it ends, the kernel stops everything that it started.
set -euo pipefail
[ $$ = 1 ] && [ "$(ip -o link | grep -c 'state UP')" = 0 ] || { echo "Run this inside unshare." >&2; exit 1; }
state=$1
shift

ip link set lo up
# Name lookup fails without a second address.
ip address add 127.0.0.2/8 dev lo
hostname localhost
mkdir "$state"/{controller,spool}
export SLURM_CONF=$state/slurm.conf
cat > "$SLURM_CONF" <<END
ClusterName=test
MaxArraySize=10
SlurmctldHost=localhost(127.0.0.1)
AuthType=auth/none
CredType=cred/none
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0,bf_interval=1
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
END
slurmctld -D > "$state/slurmctld.log" 2>&1 &
slurmd -D > "$state/slurmd.log" 2>&1 &

wait_for() {
  for _ in $(seq 300); do
    if eval "$1"; then return; fi
    sleep 0.2
  done
  echo "Gave up waiting for: $1" >&2
  tail -n 20 "$state"/*.log >&2
  exit 1
}
drained='[ -z "$(squeue --noheader)" ]'

wait_for '[ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]'
"$@" -- --test-only > "$state/tested.txt"
if "$@" --slurm 12 2> "$state/too-many.txt"; then exit 1; fi
if "$@" --sbatch-merge=--partition=none 2> "$state/no-partition.txt"; then exit 1; fi
squeue --noheader > "$state/nothing.txt"
# The jobs are held until one task has been cancelled.
"$@" --sbatch-merge=--time=7 -- --hold --comment="it's mine" --array=%2 --time=5 | tee "$state/first.txt"
read -r array merge < <(grep -oP 'Job \K\d+' "$state/first.txt" | xargs)
squeue --noheader --jobs="$merge" --format=%k > "$state/comment.txt"
squeue --noheader --sort=i --format='%j %K %l' > "$state/queue.txt"
if "$@" 2> "$state/early.txt"; then exit 1; fi
# With this config the controller cannot be reached.
(cat "$SLURM_CONF"; echo SlurmctldPort=6999; echo MessageTimeout=1) > "$state/broken.conf"
if SLURM_CONF=$state/broken.conf "$@" 2> "$state/unreachable.txt"; then exit 1; fi
scancel "${array}_2"
scontrol release "$array" "$merge" || true
wait_for "$drained"
find . -name 'leaderboard*' > "$state/between.txt"
"$@" -- --quiet > "$state/second.txt"
squeue --noheader --states=all --jobs="$(head -n 1 "out put/logs/jobs.txt")" --format=%K > "$state/resumed.txt"
wait_for "$drained"
