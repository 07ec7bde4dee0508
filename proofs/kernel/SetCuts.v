(** Cuts on a set of sites: the weights of the columns that meet it add up to at least so much. *)
From Fvrptw Require Import Depots.
From Fvrptw Require Export Columns Rounding.

(** In a capacity cut, each column counts once. In a room cut, it counts by the room that its kind
    has for the demand with this index. *)
Inductive counting := Once | ByRoom (index unit steps : Z).

Section SetCuts.
  Variables (S : setting) (member : Z -> bool).

  Definition demand_at : Z -> demand :=
    element {| amount := fun _ => 0; supply := 0; limit_of := fun _ => 0 |} (demands S).

  Definition amount_in (d : demand) : Z := sum (amount d) (filter member (inner S)).

  Definition room_of (d : demand) (k : Z) : Z :=
    if k <? kinds S - 1 then Z.max 0 (limit_of d k)
    else greatest 0 (amount d) (filter (fun i => member i && skippable S i) (inner S)).

  (** A demand that doesn't exist has no amount. *)
  Definition is_cut (how : counting) : bool :=
    match how with
    | Once => true
    | ByRoom index unit steps =>
        (1 <=? unit) && (1 <=? steps) && (1 <=? amount_in (demand_at index))
    end.

  (** By kind. It is a memo, so that extraction can't delay the set's amount. *)
  Definition weights (how : counting) : memo Z :=
    match how with
    | Once => remember 0 (fun _ => 1)
    | ByRoom index unit steps =>
        let d := demand_at index in
        let all := amount_in d in
        remember 0 (fun k => rounded unit steps all (Z.min (room_of d k) all))
    end.

  Definition least_weight (how : counting) : Z :=
    match how with
    | Once => needed S (filter member (inner S))
    | ByRoom index unit steps =>
        let all := amount_in (demand_at index) in rounded unit steps all all
    end.

  Lemma demand_exists index : 1 <= amount_in (demand_at index) -> In (demand_at index) (demands S).
  Proof.
    unfold demand_at. revert index. induction (demands S); intros index; cbn [element].
    - unfold amount_in. rewrite sum_zero; [lia | reflexivity].
    - cases; auto with datatypes.
  Qed.

  Lemma weights_nonneg how k : is_cut how = true -> 0 <= get (weights how) k.
  Proof.
    destruct how as [| index unit steps]; cbn [is_cut weights]; rewrite get_remember; [lia |].
    intros. tests. rewrite <- (rounded_zero unit steps (amount_in (demand_at index))) at 1 by lia.
    apply rounded_mono, Z.min_glb; try lia. unfold room_of. cases; [lia | apply greatest_least].
  Qed.

  Variables (r : ranges) (plan : list column).
  Hypotheses (sensible : Sensible S) (partition : Partition S r plan).

  Let share (d : demand) (c : column) :=
    sum (fun i => if member i then amount d i else 0) (stops c).

  Lemma shares_add_up d : sum (share d) plan = amount_in d.
  Proof. unfold amount_in. rewrite sum_filter. now apply (partition_sum S r). Qed.

  Lemma share_within_room d c : In d (demands S) -> In c plan -> meets member c = true ->
    share d c <= Z.min (room_of d (kind c)) (amount_in d).
  Proof.
    intros Hd Hc Hmeets.
    assert (Hinner : forall c i, In c plan -> In i (stops c) -> In i (inner S)).
    { intros. apply in_inner. eauto using partition_stop. }
    pose proof (fun c i Hc Hi => sensible_amounts _ sensible d i Hd (Hinner c i Hc Hi)) as Hamount.
    apply Z.min_glb.
    - destruct (partition_supplied _ _ _ partition c Hc d Hd) as (_ & _ & H). unfold room_of.
      destruct (kind c <? _).
      + transitivity (sum (amount d) (stops c)); [apply sum_le | lia].
        intros i Hi. cases; [lia | eauto].
      + destruct H as (i & E & Hskip). specialize (Hinner c i Hc). unfold share, meets in *.
        rewrite E in *. cbn [sum existsb] in *. rewrite orb_false_r in Hmeets.
        rewrite Hmeets, Z.add_0_r. apply greatest_member, filter_In.
        rewrite Hmeets, Hskip. auto with datatypes.
    - rewrite <- shares_add_up. apply sum_member; [| assumption].
      intros a Ha. apply sum_nonneg. intros i Hi. cases; [eauto | lia].
  Qed.

  Theorem cut_holds how : is_cut how = true ->
    least_weight how <=
    sum (fun c => if meets member c then get (weights how) (kind c) else 0) plan.
  Proof.
    destruct how as [| index unit steps]; cbn [is_cut weights least_weight]; intros H.
    - rewrite (partition_needed S r plan) by (apply sensible || assumption).
      apply sum_le. intros. now rewrite get_remember.
    - tests. rewrite <- (shares_add_up (demand_at index)) at 2. rewrite rounded_sum by assumption.
      apply sum_le. intros c Hc. rewrite get_remember. destruct (meets member c) eqn:E.
      + apply rounded_mono, share_within_room; auto using demand_exists.
      + unfold share. rewrite sum_zero; [now rewrite rounded_zero |].
        intros i Hi. cases; [| reflexivity].
        assert (meets member c = true) by (apply existsb_exists; eauto). congruence.
  Qed.
End SetCuts.
