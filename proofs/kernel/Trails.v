(** Makes labels of the paths that the proof names. Nothing about this is proven, or needs to be:
    Cover.v checks the result. *)
From Fvrptw Require Export Cover.

(** A path's last site, and the paths that extend it. *)
Inductive trail := Trail (site : Z) (onward : list trail).

(** The rules that labels keep track of. A gauge without a flag is kept track of. *)
Record rules := {
  with_time : bool; with_items : bool; with_stacks : bool; with_duration : bool;
  with_gauges : list bool }.

Definition all_rules := Build_rules true true true true [].

Fixpoint only_carried (flags : list bool) (xs : list Z) : list Z :=
  match flags, xs with
  | carried :: flags, x :: xs => (if carried then x else 0) :: only_carried flags xs
  | _, _ => xs
  end.

Section Follow.
  Variables (N : network) (out : memo (list arc)) (kept : rules).

  (** Forgets what the path has used under the other rules, once it has taken the leg. *)
  Definition weakened (a : leg) (r : resources) : resources :=
    let g := shape N in {|
    time := if with_time kept then time r else earliest a;
    load := if with_items kept then load r else 0;
    closing := if with_items kept
               then if with_stacks kept then closing r else load r - piece g + 1
               else 0;
    room := if with_items kept
            then if with_stacks kept then room r else capacity g - load r
            else capacity g;
    readings := only_carried (with_gauges kept) (readings r);
    elapsed := if with_duration kept then elapsed r else 0;
    earliness := if with_duration kept then earliness r else - closes g (origin g) |}.

  Fixpoint follow (from : list arc) (l : label) (found : list (Z * label)) (t : trail) :=
    let '(Trail j onward) := t in
    match find (fun a => arrives a =? j) from with
    | None => found
    | Some a =>
        match step (shape N) a l with
        | None => found
        | Some r => let next := carry a l (weakened (asks a) r) (lasting a l) in
                    fold_left (follow (get out j) next) onward ((j, next) :: found)
        end
    end.
End Follow.

Fixpoint by_site (fuel : nat) (low high : Z) (found : list (Z * label)) : table shelf :=
  match fuel, found with
  | S fuel, _ :: _ =>
      let site := (low + high) / 2 in
      let '(lower, others) := divide (fun x => fst x <? site) found in
      let '(here, higher) := divide (fun x => fst x =? site) others in
      Cell (by_site fuel low site lower) site (shelve (fold_left (fun l x => snd x :: l) here []))
           (by_site fuel (site + 1) high higher)
  | _, _ => Empty
  end.

Definition side_of (N : network) (size : Z) (kept : rules) (trails : list trail) : side :=
  let nodes := below size in
  let out := remember size (arcs_of N nodes) in
  let start := origin (shape N) in
  let l := first_label (shape N) in
  let found := fold_left (follow N out kept (get out start) l) trails [(start, l)] in
  {| net := N; arcs := out;
     labels := {| origin_of := fun _ => Bare; values := by_site (depth size) 0 size found |} |}.

Lemma side_lists N size kept trails : Lists (below size) (side_of N size kept trails).
Proof. intros i. apply get_remember. Qed.
