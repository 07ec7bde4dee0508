(** Rates on what a route uses of each gauge, with a refund for all that it may use. No route's
    price rises, but wasteful paths become dear, so that fewer labels stand for all. *)
From Fvrptw Require Export Network.

Definition time_gauge (g : graph) : gauge :=
  let span := closes g (target g) - opens g (origin g) in
  {| along := duration g; own := fun _ => 0;
     most := match longest g with Some limit => Z.min limit span | None => span end |}.

Definition load_gauge (g : graph) : gauge :=
  {| along := fun _ _ => 0; own := units g; most := most_load g |}.

Definition all_gauges (g : graph) : list gauge := time_gauge g :: load_gauge g :: gauges g.

Definition surcharge (last : Z) (m : gauge) (i j : Z) : Z :=
  along m i j + (own m j - if j =? last then most m else 0).

(** [rates] follows the order of [all_gauges]. *)
Definition rated (rates : list Z) (N : network) : network :=
  let g := shape N in
  let charged := filter (fun x => 0 <? fst x) (combine rates (all_gauges g)) in
  {| shape := g; linked := linked N; entries := entries N; neighbours := neighbours N;
     memory := memory N;
     price := fun i j =>
       price N i j + sum (fun x => fst x * surcharge (target g) (snd x) i j) charged |}.

Lemma legs_take_time (f : Z -> Z -> Z) t last middle : forall first,
  (forall i j, In (i, j) (legs (first :: middle ++ [last])) -> f i j <= t j - t i) ->
  over f (first :: middle ++ [last]) <= t last - t first.
Proof.
  induction middle as [| next middle IH]; intros first H; cbn [app] in *; rewrite over_cons;
    pose proof (H _ _ (or_introl eq_refl)).
  - unfold over. simpl. lia.
  - specialize (IH next (fun i j Hleg => H i j (or_intror Hleg))). lia.
Qed.

Lemma walk_keeps g t w m :
  Walk g t w -> In m (all_gauges g) -> used m w <= most m /\ 0 <= own m (origin g).
Proof.
  intros walk. destruct (walk_ends _ _ _ walk) as (middle & E).
  assert (In (origin g) w /\ In (target g) w) as [Hfirst Hlast].
  { rewrite E. auto with datatypes. }
  intros [<- | [<- | (? & ? & _)%(walk_gauges _ _ _ walk)]]; [| | auto]; unfold used;
    cbn [time_gauge load_gauge along own most].
  - apply (walk_windows _ _ _ walk) in Hfirst, Hlast. rewrite sum_zero by reflexivity.
    assert (over (duration g) w <= t (target g) - t (origin g)).
    { rewrite E. apply legs_take_time. rewrite <- E. apply walk. }
    destruct (longest g) eqn:F; [apply (walk_longest _ _ _ walk) in F |]; lia.
  - apply (walk_units _ _ _ walk) in Hfirst. pose proof (walk_load _ _ _ walk).
    unfold over. rewrite sum_zero by reflexivity. lia.
Qed.

Lemma surcharge_is_refunded g t w m :
  Walk g t w -> In m (all_gauges g) -> over (surcharge (target g) m) w <= 0.
Proof.
  intros walk [Hused Hown]%(walk_keeps _ _ _ _ walk).
  pose proof (walk_distinct _ _ _ walk) as Hdistinct.
  destruct (walk_ends _ _ _ walk) as (middle & ->).
  pose proof (over_heads (fun j => own m j - if j =? target g then most m else 0)
                         (origin g) (middle ++ [target g])) as Hheads.
  rewrite sum_sub, (sum_single (fun j => if j =? target g then most m else 0) _ (target g)),
    Z.eqb_refl in Hheads; [| now inversion Hdistinct | auto with datatypes | intros; now cases].
  unfold used, over, surcharge in *. cbn [sum] in Hused. rewrite sum_add. lia.
Qed.

Theorem route_rated rates T N limit t w : Route T N limit t w -> Route T (rated rates N) limit t w.
Proof.
  intros [walk ? ? ? Hlimit]. split; auto. rewrite <- Hlimit. apply Z.add_le_mono_r.
  unfold over. cbn [rated price]. rewrite sum_add, sum_swap.
  rewrite <- Z.add_0_r. apply Z.add_le_mono_l.
  etransitivity; [apply sum_le with (g := fun _ => 0) |].
  - intros [x m] [Hm%in_combine_r ?]%filter_In. cbn [fst snd] in *. tests. rewrite sum_scale.
    apply Z.mul_nonneg_nonpos; [lia | exact (surcharge_is_refunded _ _ _ _ walk Hm)].
  - now rewrite sum_zero.
Qed.
